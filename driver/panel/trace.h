/* SPDX-License-Identifier: GPL-2.0-only */
/* Tracepoints for what goes to the module. See Documentation/troubleshooting.md. */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM gpiolcd

#if !defined(GPIOLCD_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define GPIOLCD_TRACE_H

#include <linux/bitops.h>
#include <linux/string.h>
#include <linux/tracepoint.h>

#include "bus.h"

#define LCD_TRACE_NAME_SIZE	24

DECLARE_EVENT_CLASS(gpiolcd_byte,
		    TP_PROTO(const struct lcd_bus *bus, const struct lcd_transfer *transfer),
		    TP_ARGS(bus, transfer),
		    TP_STRUCT__entry(__array(char, name, LCD_TRACE_NAME_SIZE)
				     __field(u32, after_ns)
				     __field(u8, chips)
				     __field(u8, value)
				     __field(u8, kind)
				     __field(bool, is_data)),
		    TP_fast_assign(strscpy(__entry->name, bus->name, LCD_TRACE_NAME_SIZE);
				   __entry->after_ns = transfer->after_ns;
				   __entry->chips = transfer->chips;
				   __entry->value = transfer->value;
				   __entry->kind = transfer->one_pulse ? 9 : fls(transfer->value);
				   __entry->is_data = transfer->reg == LCD_DATA;),
		    TP_printk("%s: %s 0x%02x, chips=%u after_ns=%u", __entry->name,
			      __entry->is_data ? "data" : "busy flag and address",
			      __entry->value, __entry->chips, __entry->after_ns));

DEFINE_EVENT(gpiolcd_byte, gpiolcd_data,
	     TP_PROTO(const struct lcd_bus *bus, const struct lcd_transfer *transfer),
	     TP_ARGS(bus, transfer));

DEFINE_EVENT(gpiolcd_byte, gpiolcd_read,
	     TP_PROTO(const struct lcd_bus *bus, const struct lcd_transfer *transfer),
	     TP_ARGS(bus, transfer));

/* The highest bit that is set names an instruction. An address is printed without that bit. */
DEFINE_EVENT_PRINT(gpiolcd_byte, gpiolcd_instruction,
		   TP_PROTO(const struct lcd_bus *bus, const struct lcd_transfer *transfer),
		   TP_ARGS(bus, transfer),
		   TP_printk("%s: %s 0x%02x, chips=%u after_ns=%u", __entry->name,
			     __print_symbolic(__entry->kind,
					      { 1, "clear display" }, { 2, "return home" },
					      { 3, "set entry mode" }, { 4, "control display" },
					      { 5, "shift" }, { 6, "set function" },
					      { 7, "set CGRAM address" },
					      { 8, "set DDRAM address" }, { 9, "single pulse" }),
			     __entry->value & (__entry->kind == 7 ? 0x3f :
					       __entry->kind == 8 ? 0x7f : 0xff),
			     __entry->chips, __entry->after_ns));

DECLARE_EVENT_CLASS(gpiolcd_stage,
		    TP_PROTO(const struct lcd_bus *bus, unsigned int stage),
		    TP_ARGS(bus, stage),
		    TP_STRUCT__entry(__array(char, name, LCD_TRACE_NAME_SIZE)
				     __field(unsigned int, stage)),
		    TP_fast_assign(strscpy(__entry->name, bus->name, LCD_TRACE_NAME_SIZE);
				   __entry->stage = stage;),
		    TP_printk("%s: %s", __entry->name,
			      __print_symbolic(__entry->stage, { 0, "send changes" },
					       { 1, "redraw" }, { 2, "initialise" })));

/* @stage is an enum lcd_need. */
DEFINE_EVENT(gpiolcd_stage, gpiolcd_pass,
	     TP_PROTO(const struct lcd_bus *bus, unsigned int stage),
	     TP_ARGS(bus, stage));

/* @stage is an enum lcd_repair. */
DEFINE_EVENT_PRINT(gpiolcd_stage, gpiolcd_repair,
		   TP_PROTO(const struct lcd_bus *bus, unsigned int stage),
		   TP_ARGS(bus, stage),
		   TP_printk("%s: %s", __entry->name,
			     __print_symbolic(__entry->stage, { 1, "resynchronise" },
					      { 2, "undo a shift" }, { 3, "refresh memory" })));

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH panel
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
