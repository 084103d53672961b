# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/gpio-lcd-backpack.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: PCF8574 backpack of a character LCD

maintainers:
  - The gpiolcd maintainers <maintainers@users.noreply.gpiolcd.example>

description:
  A PCF8574 or PCF8574A whose ports all belong to one display. That has a node of
  its own, whose backpack property names this one; see gpio-lcd.yaml.

properties:
  compatible:
    const: gpio-lcd-backpack

  reg:
    maxItems: 1

required:
  - compatible
  - reg

additionalProperties: false
