# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/gpio-lcd-keys.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Buttons beside a character LCD

maintainers:
  - The gpiolcd maintainers <maintainers@users.noreply.gpiolcd.example>

description:
  Up to eight buttons on GPIOs that have no interrupt. The gpiolcd driver polls them.

properties:
  compatible:
    const: gpio-lcd-keys

  pinctrl-names:
    description:
      The default state sets the pull-ups. The refresh state changes one of them. The
      driver passes through it to restore them all after the chip has lost power.
    minItems: 1
    items:
      - const: default
      - const: refresh

  pinctrl-0: true
  pinctrl-1: true

patternProperties:
  "^key-":
    type: object
    properties:
      label: true

      gpios:
        maxItems: 1

      linux,code:
        $ref: /schemas/types.yaml#/definitions/uint32
        description: The key's code, from linux/input-event-codes.h.

    required:
      - gpios
      - linux,code

    additionalProperties: false

required:
  - compatible

additionalProperties: false
