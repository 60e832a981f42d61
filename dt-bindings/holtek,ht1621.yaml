# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/holtek,ht1621.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Holtek HT1621 LCD segment controller

maintainers:
  - pca85162 project <maintainers@pca85162.invalid>

description: |
  A controller with 32 outputs for passive LCD glass with two to four
  backplanes. It is written through three pins, and never answers. Copies such
  as the TM1621 are described as an HT1621. An output's number is its address in
  the display RAM, also in a small package that lacks some outputs.

  In a node without children, the glass is 7-segment digits on all outputs,
  wired as on the NXP PCA85162.

properties:
  compatible:
    const: holtek,ht1621

  cs-gpios:
    description: Pin CS, which is active low.
    maxItems: 1

  wr-gpios:
    description: Pin WR, which is active low. The chip takes a bit as it rises.
    maxItems: 1

  data-gpios:
    description: Pin DATA.
    maxItems: 1

  vdd-supply:
    description: Logic supply.

  vlcd-supply:
    description: LCD supply, which must stay below VDD.

  holtek,backplanes:
    description: The number of backplanes of the glass.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 2
    maximum: 4
    default: 4

  holtek,half-bias:
    description: The glass needs 1/2 bias instead of 1/3.
    type: boolean

required:
  - compatible
  - cs-gpios
  - wr-gpios
  - data-gpios

allOf:
  - $ref: segment-glass.yaml#

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    lcd {
        compatible = "holtek,ht1621";
        cs-gpios = <&gpio 8 GPIO_ACTIVE_LOW>;
        data-gpios = <&gpio 10 GPIO_ACTIVE_HIGH>;
        vdd-supply = <&reg_3v3>;
        wr-gpios = <&gpio 11 GPIO_ACTIVE_LOW>;
        holtek,backplanes = <4>;

        digits {
            #address-cells = <1>;
            #size-cells = <0>;

            /* The point is also the lower dot of the colon. */
            digit@0 {
                reg = <0>;
                colon = <0 3>, <2 3>;
                dot = <0 3>;
                segments = <0 0>, <0 2>, <0 1>, <1 3>, <1 1>, <1 0>, <1 2>;
            };

            digit@1 {
                reg = <1>;
                segments = <2 0>, <2 2>, <2 1>, <3 3>, <3 1>, <3 0>, <3 2>;
            };
        };
    };
...
