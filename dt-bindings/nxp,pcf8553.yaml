# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/nxp,pcf8553.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: NXP PCF8553 and related LCD segment controllers

maintainers:
  - pca85162 project <maintainers@pca85162.invalid>

description: |
  I2C controllers with readable registers, for passive LCD glass with one to
  four backplanes.

  A backplane number is a row of the display registers. With fewer than four
  backplanes the spare pins repeat the others: with two, glass on pin COM2 is on
  backplane 0.

  In a node without children, the glass is 7-segment digits on all outputs,
  wired as on the PCA85162.

properties:
  compatible:
    enum:
      - nxp,pca8553 # 40 outputs
      - nxp,pca8561 # 18 outputs
      - nxp,pcf8551 # 36 outputs
      - nxp,pcf8553 # 40 outputs

  reg:
    items:
      - items:
          - enum: [0x38, 0x39, 0x3a, 0x3b]

  reset-gpios:
    description: Pin RST, which is active low.
    maxItems: 1

  vdd-supply:
    description: Logic supply.

  vlcd-supply:
    description: LCD supply.

  nxp,backplanes:
    description: The number of backplanes of the glass; 1 is static drive.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 4
    default: 4

  nxp,boost:
    description: The glass has a high capacitance, and needs the stronger drive.
    type: boolean

  nxp,frame-frequency-hz:
    description: The nominal frame frequency that the glass needs.
    enum: [32, 64, 96, 128, 160, 192, 224, 256]
    default: 64

  nxp,frame-inversion:
    description: Invert the drive with each frame instead of each line.
    type: boolean

  nxp,half-bias:
    description: The glass needs 1/2 bias instead of 1/3.
    type: boolean

required:
  - compatible
  - reg

allOf:
  - $ref: segment-glass.yaml#

  - if:
      properties:
        compatible:
          contains:
            enum:
              - nxp,pcf8551
              - nxp,pcf8553
    then:
      properties:
        nxp,frame-frequency-hz:
          maximum: 128

  # This one has no address pins.
  - if:
      properties:
        compatible:
          contains:
            const: nxp,pcf8551
    then:
      properties:
        reg:
          items:
            - items:
                - const: 0x38

unevaluatedProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        lcd@38 {
            compatible = "nxp,pcf8553";
            reg = <0x38>;
            reset-gpios = <&gpio 5 1>;
            vdd-supply = <&reg_3v3>;
            vlcd-supply = <&reg_3v3>;
            nxp,boost;
            nxp,frame-frequency-hz = <96>;

            digits {
                #address-cells = <1>;
                #size-cells = <0>;

                digit@0 {
                    reg = <0>;
                    dot = <0 3>;
                    segments = <0 0>, <0 2>, <0 1>, <1 3>, <1 1>, <1 0>, <1 2>;
                };
            };
        };
    };
...
