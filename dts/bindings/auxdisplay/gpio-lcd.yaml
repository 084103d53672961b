# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/gpio-lcd.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: HD44780-compatible character LCD on GPIOs

maintainers:
  - The gpiolcd maintainers <maintainers@users.noreply.gpiolcd.example>

description:
  A character LCD module whose 4-bit or 8-bit parallel bus is wired to GPIOs,
  which may be those of an expander, or to a PCF8574 backpack. An alias lcdN
  fixes the display's number.

properties:
  compatible:
    description:
      The two differ only in their defaults. Those of hit,hd44780 suit the
      programs that were written for mainline's driver.
    enum:
      - gpio-lcd
      - hit,hd44780

  data-gpios:
    description: DB4 to DB7, or DB0 to DB7.
    oneOf:
      - maxItems: 4
      - maxItems: 8

  rs-gpios:
    description: RS.
    maxItems: 1

  enable-gpios:
    description: E. A second pin is the E of the controller of rows 2 and 3.
    minItems: 1
    maxItems: 2

  rw-gpios:
    description: R/W, unless it is tied to ground. Held low without read-back.
    maxItems: 1

  backlight-gpios:
    description: Switches the light.
    maxItems: 1

  backpack:
    description: A gpio-lcd-backpack. Its ports then stand in for the GPIOs.
    $ref: /schemas/types.yaml#/definitions/phandle

  data-ports:
    description: As data-gpios, on a backpack.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 4
    maxItems: 4
    items:
      maximum: 7

  rs-ports:
    description: As rs-gpios, on a backpack.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 1
    items:
      maximum: 7

  enable-ports:
    description: As enable-gpios, on a backpack.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 2
    items:
      maximum: 7

  rw-ports:
    description: As rw-gpios, on a backpack.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 1
    items:
      maximum: 7

  backlight-ports:
    description: As backlight-gpios, on a backpack.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 1
    items:
      maximum: 7

  backlight-active-low:
    description: The light is on while its port is low.
    type: boolean

  leds:
    description: The red, green and blue LEDs of an RGB light.
    $ref: /schemas/types.yaml#/definitions/phandle-array
    minItems: 3
    maxItems: 3
    items:
      maxItems: 1

  wake-keys:
    description: An input device whose keys wake the screen saver.
    $ref: /schemas/types.yaml#/definitions/phandle

  backlight:
    description: A dimmable light, such as a pwm-backlight.
    $ref: /schemas/types.yaml#/definitions/phandle

  display-height-chars:
    description: Rows.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 4

  display-width-chars:
    description:
      Columns. One row can have 80 and two rows 40. Three or four rows can have
      20, or 40 with two controllers.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 80

  internal-buffer-width:
    description:
      The address of row 2 on a controller that has more than two rows, by
      default the number of columns. Elsewhere it is how far the cursor can go
      beyond the glass, by default 40.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 80

  linear-addressing:
    description: A 16x1 module that is not wired as two lines of eight.
    type: boolean

  font-5x10:
    description: A one-row module with the tall font. Implies linear-addressing.
    type: boolean

  read-back:
    description:
      The module may drive the data lines. Leave this out if it runs on a higher
      voltage than the GPIOs tolerate.
    type: boolean

  controller:
    description: hd44780 also covers the S6A0069, SPLC780D and ST7066U.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [hd44780, rw1063, ws0010]
    default: hd44780

  character-rom:
    description: The character set that the controller was made with.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [a00, a02, cyrillic, western]
    default: a00

  execution-time-us:
    description:
      The time of one instruction, by default 62, 53 on a ws0010 or 27 on an
      rw1063. The time of Clear grows with it.
    minimum: 10
    maximum: 2000

  overflow:
    description: What happens to text at the end of a row.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [wrap, clip, marquee, word]

  exclusive:
    description: Only one file may be open for writing at a time.
    type: boolean

  refresh-interval-ms:
    description:
      The period of the self-repair, at least 10; or 0 for no repair and no guard.
    maximum: 86400000

  idle-timeout-sec:
    description: How long an unchanged display stays on; 0 for ever.
    maximum: 86400
    default: 0

  light-timeout-sec:
    description: The same for the light alone.
    maximum: 86400
    default: 0

  device-number:
    description:
      The N of /dev/lcdN, or 0 for /dev/lcd, whatever the aliases say. It lets a
      display stand in for another one that is unbound.
    $ref: /schemas/types.yaml#/definitions/uint32

  boot-message:
    description: Shown until a program first opens the display for writing.
    $ref: /schemas/types.yaml#/definitions/string

  shutdown-message:
    description: Replaces the text at power-off, halt and reboot.
    $ref: /schemas/types.yaml#/definitions/string

required:
  - compatible
  - display-height-chars
  - display-width-chars

allOf:
  - if:
      required:
        - backpack
    then:
      required: [data-ports, rs-ports, enable-ports]
      dependencies:
        read-back: [rw-ports]
    else:
      required: [data-gpios, rs-gpios, enable-gpios]
      dependencies:
        read-back: [rw-gpios]
  - if:
      required:
        - font-5x10
    then:
      properties:
        display-height-chars:
          const: 1
  - if:
      properties:
        display-height-chars:
          minimum: 2
    then:
      properties:
        display-width-chars:
          maximum: 40

additionalProperties: false

examples:
  - |
    auxdisplay {
        compatible = "gpio-lcd";
        display-width-chars = <20>;
        display-height-chars = <4>;
        rs-gpios = <&gpio 20 0>;
        enable-gpios = <&gpio 21 0>;
        data-gpios = <&gpio 6 0>, <&gpio 13 0>, <&gpio 19 0>, <&gpio 26 0>;
        backlight-gpios = <&gpio 12 0>;
        character-rom = "a02";
        boot-message = "Starting";
    };

  - |
    auxdisplay {
        compatible = "gpio-lcd";
        display-width-chars = <40>;
        display-height-chars = <4>;
        rs-gpios = <&gpio 20 0>;
        rw-gpios = <&gpio 16 0>;
        enable-gpios = <&gpio 21 0>, <&gpio 5 0>;
        data-gpios = <&gpio 6 0>, <&gpio 13 0>, <&gpio 19 0>, <&gpio 26 0>;
        read-back;
        backlight = <&dimmer>;
        idle-timeout-sec = <1800>;
    };

  - |
    /* A backpack takes two nodes: the chip on its bus, and the display. */
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        chip: backpack@27 {
            compatible = "gpio-lcd-backpack";
            reg = <0x27>;
        };
    };

    auxdisplay {
        compatible = "gpio-lcd";
        display-width-chars = <16>;
        display-height-chars = <2>;
        backpack = <&chip>;
        rs-ports = <0>;
        rw-ports = <1>;
        enable-ports = <2>;
        backlight-ports = <3>;
        data-ports = <4 5 6 7>;
    };
