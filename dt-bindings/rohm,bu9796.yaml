# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/rohm,bu9796.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: ROHM BU9796 and BU9792 LCD segment controllers

maintainers:
  - pca85162 project <maintainers@pca85162.invalid>

description: |
  Write-only I2C controllers for passive LCD glass with four backplanes. The
  AiP31620E and GNV1792S are described as a BU9792. An output's number is its
  address in the display RAM, also in a small package that lacks some outputs.

  In a node without children, the glass is 7-segment digits on all outputs,
  wired as on the NXP PCA85162.

properties:
  compatible:
    enum:
      - rohm,bu9792 # 36 outputs
      - rohm,bu9796 # 20 outputs

  reg:
    items:
      - items:
          - const: 0x3e

  vdd-supply:
    description: Logic supply, and the upper rail of the LCD drive.

  vlcd-supply:
    description:
      The lower rail of the LCD drive. The glass gets VDD less VLCD, so most
      boards tie this pin to ground.

  rohm,drive-current-percent:
    description:
      The current of the bias buffers, relative to their normal mode. A larger
      glass needs more.
    enum: [50, 67, 100, 180]
    default: 100

  rohm,frame-frequency-hz:
    description: The nominal frame frequency that the glass needs.
    enum: [53, 64, 71, 80]
    default: 80

  rohm,frame-inversion:
    description:
      Invert the drive with each frame instead of each line. That takes less
      current, but some glass flickers.
    type: boolean

  rohm,half-bias:
    description: The glass needs 1/2 bias instead of 1/3.
    type: boolean

required:
  - compatible
  - reg

allOf:
  - $ref: segment-glass.yaml#

unevaluatedProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        lcd@3e {
            compatible = "rohm,bu9796";
            reg = <0x3e>;
            vdd-supply = <&reg_3v3>;
            rohm,drive-current-percent = <50>;
            rohm,frame-frequency-hz = <53>;
            rohm,frame-inversion;

            digits {
                #address-cells = <1>;
                #size-cells = <0>;

                digit@0 {
                    reg = <0>;
                    dot = <4 2>;
                    segments = <2 0>, <3 0>, <3 1>, <3 3>, <2 3>, <2 1>, <3 2>;
                };
            };

            leds {
                #address-cells = <2>;
                #size-cells = <0>;

                led@1,0 {
                    reg = <1 0>;
                    function = "alarm";
                };
            };
        };
    };
...
