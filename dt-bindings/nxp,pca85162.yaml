# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/nxp,pca85162.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: NXP PCA85162 and related LCD segment controllers

maintainers:
  - pca85162 project <maintainers@pca85162.invalid>

description: |
  Write-only I2C controllers for passive LCD glass with one to four backplanes.
  Several chips of one type can be cascaded to drive one glass. One node then
  describes them all, and outputs are counted along the cascade: S0 of a second
  PCA85162 is output 32.

    Outputs  Parts
       24    PCF8566
       32    PCA85162, PCA85262, PCF85162, PCF8562
       40    PCA85176, PCA85276, PCF85176, PCF8576, PCF8576C, PCF8576D
       60    PCF85134
      160    PCA85232

  A backplane number is a row of the display RAM. With fewer than four
  backplanes the spare pins repeat the others: with two, glass on pin BP2 is on
  backplane 0.

  There may be up to 16 lines of digits. A node with neither digits nor leds has
  as many 7-segment digits as fit, wired as in the data sheet's figure of the
  RAM filling order.

properties:
  compatible:
    oneOf:
      - enum:
          - nxp,pca85162
          - nxp,pca85232
          - nxp,pca85262
          - nxp,pca85276
          - nxp,pcf85134
          - nxp,pcf85176
          - nxp,pcf8562
          - nxp,pcf8566
          - nxp,pcf8576
          - nxp,pcf8576c
          - nxp,pcf8576d
      - items:
          - const: nxp,pca85176
          - const: nxp,pcf85176
      - items:
          - const: nxp,pcf85162
          - const: nxp,pca85162

  reg:
    minItems: 1
    items:
      - description: The address of the chip that provides the clock
      - description: The other address, if one glass spans both

  clocks:
    description: The clock on pin CLK. Without it the internal oscillator runs.
    maxItems: 1

  vdd-supply:
    description: Logic supply, switched together with vlcd-supply.

  vlcd-supply:
    description: LCD supply.

  nxp,backplanes:
    description: The number of backplanes of the glass; 1 is static drive.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 4
    default: 4

  nxp,half-bias:
    description: The glass needs 1/2 bias instead of 1/3.
    type: boolean

  nxp,subaddresses:
    description:
      The level of each chip's subaddress pins, in the order in which outputs
      are counted. Add 8 for a chip at the second address in reg.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 16
    uniqueItems: true
    items:
      maximum: 15
    default: [0]

  nxp,frame-frequency-hz:
    description: The frame frequency at the nominal clock rate.
    enum: [117, 126, 137, 146, 156, 167, 176]
    default: 146

  nxp,no-ack:
    description: Pin SDAACK is left open, so the chip never acknowledges.
    type: boolean

  leds:
    type: object
    patternProperties:
      '^led@':
        type: object
        additionalProperties: true
        properties:
          # The chips cannot be read, and must be blanked before they stop.
          default-state:
            enum: [on, off]
          retain-state-shutdown: false
          reg:
            items:
              - items:
                  - maximum: 1279
                  - maximum: 3
    additionalProperties: true

required:
  - compatible
  - reg

allOf:
  - $ref: segment-glass.yaml#

  - if:
      properties:
        compatible:
          contains:
            const: nxp,pcf8566
    then:
      properties:
        reg:
          items:
            items:
              - enum: [0x3e, 0x3f]
    else:
      properties:
        reg:
          items:
            items:
              - enum: [0x38, 0x39]

  - if:
      properties:
        reg:
          maxItems: 1
    then:
      properties:
        nxp,subaddresses:
          items:
            maximum: 7

  - if:
      properties:
        compatible:
          contains:
            enum:
              - nxp,pca85232
              - nxp,pca85262
    then:
      properties:
        nxp,subaddresses:
          items:
            enum: [0, 1, 2, 3, 8, 9, 10, 11]

  - if:
      not:
        properties:
          compatible:
            contains:
              const: nxp,pca85232
    then:
      properties:
        nxp,frame-frequency-hz: false
        nxp,no-ack: false

  - if:
      not:
        properties:
          compatible:
            contains:
              enum:
                - nxp,pca85162
                - nxp,pca85232
                - nxp,pca85262
                - nxp,pca85276
    then:
      properties:
        clocks: false

unevaluatedProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        lcd@38 {
            compatible = "nxp,pca85162";
            reg = <0x38>;
            nxp,backplanes = <4>;
            vdd-supply = <&reg_3v3>;
            vlcd-supply = <&reg_5v0>;

            digits {
                #address-cells = <1>;
                #size-cells = <0>;

                digit@0 {
                    reg = <0>;
                    segments = <0 0>, <0 2>, <0 1>, <1 3>, <1 1>, <1 0>, <1 2>;
                    dot = <0 3>;
                };

                digit@1 {
                    reg = <1>;
                    segments = <2 0>, <2 2>, <2 1>, <3 3>, <3 1>, <3 0>, <3 2>;
                };
            };

            leds {
                #address-cells = <2>;
                #size-cells = <0>;

                led@1e,0 {
                    reg = <30 0>;
                    bar-segments = <30 1>, <30 2>, <30 3>;
                    function = "charging";
                };

                led@1f,3 {
                    reg = <31 3>;
                    function = "alarm";
                    default-state = "on";
                };
            };
        };
    };

  - |
    /* Three chips on glass, two at 0x39 and one at 0x38, on an external clock */
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        lcd@39 {
            compatible = "nxp,pca85232";
            reg = <0x39>, <0x38>;
            clocks = <&lcd_clock>;
            nxp,backplanes = <2>;
            nxp,half-bias;
            nxp,subaddresses = <0 1 8>;
            nxp,frame-frequency-hz = <176>;
            nxp,no-ack;
        };
    };
...
