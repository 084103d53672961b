// SPDX-License-Identifier: GPL-2.0-only
/* The overlays' parameters as properties, for a display that is started without them. */

#include "common/request.h"
#include "properties.h"

const struct translation translations[] = {
	{ "pin_d4",		"data-ports",		 PIN },
	{ "pin_d5",		NULL,			 PIN },
	{ "pin_d6",		NULL,			 PIN },
	{ "pin_d7",		NULL,			 PIN },
	{ "pin_en",		"enable-ports",		 PIN },
	{ "pin_en2",		NULL,			 PIN },
	{ "pin_rs",		"rs-ports",		 PIN },
	{ "pin_rw",		"rw-ports",		 PIN },
	{ "pin_bl",		"backlight-ports",	 PIN },
	{ "display_width",	"display-width-chars",	 NUMBER, 16 },
	{ "display_height",	"display-height-chars",	 NUMBER, 2 },
	{ "buffer_width",	"internal-buffer-width", NUMBER, UNSET },
	{ "exec_us",		"execution-time-us",	 NUMBER, UNSET },
	{ "refresh_ms",		"refresh-interval-ms",	 NUMBER, UNSET },
	{ "idle_sec",		"idle-timeout-sec",	 NUMBER, UNSET },
	{ "light_sec",		"light-timeout-sec",	 NUMBER, UNSET },
	{ "number",		"device-number",	 NUMBER, UNSET },
	{ "bl_active_low",	"backlight-active-low",	 FLAG },
	{ "linear",		"linear-addressing",	 FLAG },
	{ "font_5x10",		"font-5x10",		 FLAG },
	{ "read_back",		"read-back",		 FLAG },
	{ "exclusive",		"exclusive",		 FLAG },
	{ "rom",		"character-rom",	 TEXT },
	{ "controller",		"controller",		 TEXT },
	{ "overflow",		"overflow",		 TEXT },
	{ "boot_msg",		"boot-message",		 MESSAGE },
	{ "shutdown_msg",	"shutdown-message",	 MESSAGE },
	{}
};
