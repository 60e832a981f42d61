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
  Several chips can be cascaded to drive one glass. One node then describes them
  all, and outputs are counted along the cascade: S0 of a second PCA85162 is
  output 32.

  A backplane number is a row of the display RAM. With fewer than four
  backplanes the spare pins repeat the others: with two, glass on pin BP2 is on
  backplane 0.

  In a node without children, the glass is 7-segment digits on all outputs,
  wired as in the data sheet's figure of the RAM filling order.

properties:
  compatible:
    description: The part; in a cascade, the one that provides the clock.
    oneOf:
      - enum:
          - nxp,pca85132  # 160 outputs
          - nxp,pca85133  # 80 outputs
          - nxp,pca85134  # 60 outputs
          - nxp,pca85162  # 32 outputs
          - nxp,pca85176  # 40 outputs
          - nxp,pca85232  # 160 outputs
          - nxp,pca85233  # 80 outputs
          - nxp,pca85262  # 32 outputs
          - nxp,pca85276  # 40 outputs
          - nxp,pca8533   # 80 outputs
          - nxp,pca8534a  # 60 outputs
          - nxp,pca8576c  # 40 outputs
          - nxp,pca8576d  # 40 outputs
          - nxp,pca8576f  # 40 outputs
          - nxp,pcf85132  # 160 outputs
          - nxp,pcf85133  # 80 outputs
          - nxp,pcf85134  # 60 outputs
          - nxp,pcf85162  # 32 outputs
          - nxp,pcf85176  # 40 outputs
          - nxp,pcf8532   # 160 outputs
          - nxp,pcf8533   # 80 outputs
          - nxp,pcf8534a  # 60 outputs
          - nxp,pcf8562   # 32 outputs
          - nxp,pcf8566   # 24 outputs
          - nxp,pcf8576   # 40 outputs
          - nxp,pcf8576c  # 40 outputs
          - nxp,pcf8576d  # 40 outputs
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
    description: Logic supply.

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

  nxp,parts:
    description:
      For a cascade of different parts, the part at each entry of
      nxp,subaddresses, as a compatible string without its vendor. Without
      this property, all are the part in compatible.
    $ref: /schemas/types.yaml#/definitions/non-unique-string-array
    minItems: 1
    maxItems: 16
    items:
      pattern: '^pc[af]85[0-9]{2,3}[a-z]?$'

  nxp,frame-frequency-hz:
    description:
      The frame frequency at the nominal clock rate, for a part in compatible
      that has several. On the PCA85232 it is the rate that the glass needs,
      which a prescaler provides. On the others it is the rate that a pin or
      the package has set.

  nxp,no-ack:
    description: Pin SDAACK is left open, so the chip never acknowledges.
    type: boolean

  leds:
    type: object
    additionalProperties: true

    patternProperties:
      '^led@':
        type: object
        additionalProperties: true

        properties:
          reg:
            minItems: 1
            maxItems: 5120
            items:
              items:
                - maximum: 1279
                - maximum: 3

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
          minItems: 1
          items:
            - items:
                - enum: [0x3e, 0x3f]
            - items:
                - enum: [0x38, 0x39, 0x3e, 0x3f]
    else:
      properties:
        reg:
          minItems: 1
          items:
            - items:
                - enum: [0x38, 0x39]
            - items:
                - enum: [0x38, 0x39, 0x3e, 0x3f]

  # Only another part can be at an address of the other pair.
  - if:
      not:
        required:
          - nxp,parts
    then:
      properties:
        reg:
          anyOf:
            - items:
                items:
                  - enum: [0x38, 0x39]
            - items:
                items:
                  - enum: [0x3e, 0x3f]

  - if:
      properties:
        reg:
          maxItems: 1
    then:
      properties:
        nxp,subaddresses:
          items:
            maximum: 7

  # These have no pin A2.
  - if:
      properties:
        compatible:
          contains:
            enum:
              - nxp,pca85132
              - nxp,pca85232
              - nxp,pca85262
              - nxp,pcf85132
              - nxp,pcf8532
      not:
        required:
          - nxp,parts
    then:
      properties:
        nxp,subaddresses:
          items:
            enum: [0, 1, 2, 3, 8, 9, 10, 11]

  - if:
      properties:
        compatible:
          contains:
            enum:
              - nxp,pca85133
              - nxp,pcf85133
    then:
      properties:
        nxp,frame-frequency-hz:
          enum: [82, 110]
          default: 82

  - if:
      properties:
        compatible:
          contains:
            const: nxp,pca85176
    then:
      properties:
        nxp,frame-frequency-hz:
          enum: [77, 110]
          default: 77

  - if:
      properties:
        compatible:
          contains:
            const: nxp,pca85232
    then:
      properties:
        nxp,frame-frequency-hz:
          enum: [117, 126, 137, 146, 156, 167, 176]
          default: 146

  - if:
      properties:
        compatible:
          contains:
            const: nxp,pca85233
    then:
      properties:
        nxp,frame-frequency-hz:
          enum: [150, 220]
          default: 150

  - if:
      not:
        properties:
          compatible:
            contains:
              enum:
                - nxp,pca85133
                - nxp,pca85176
                - nxp,pca85232
                - nxp,pca85233
                - nxp,pcf85133
    then:
      properties:
        nxp,frame-frequency-hz: false

  # Only the parts with 80 or 160 outputs have pin SDAACK. Their names end in 33 and 32.
  - if:
      not:
        anyOf:
          - properties:
              compatible:
                contains:
                  pattern: '^nxp,pc[af]85[12]?3[23]$'
          - properties:
              nxp,parts:
                contains:
                  pattern: '85[12]?3[23]$'
            required:
              - nxp,parts
    then:
      properties:
        nxp,no-ack: false

unevaluatedProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        lcd@38 {
            compatible = "nxp,pca85162";
            reg = <0x38>;
            vdd-supply = <&reg_3v3>;
            vlcd-supply = <&reg_5v0>;
            nxp,backplanes = <4>;

            digits {
                #address-cells = <1>;
                #size-cells = <0>;

                digit@0 {
                    reg = <0>;
                    dot = <0 3>;
                    segments = <0 0>, <0 2>, <0 1>, <1 3>, <1 1>, <1 0>, <1 2>;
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
                    default-state = "on";
                    function = "alarm";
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
            nxp,frame-frequency-hz = <176>;
            nxp,half-bias;
            nxp,no-ack;
            nxp,subaddresses = <0 1 8>;
        };
    };

  - |
    /* 72 outputs from two different parts */
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        lcd@38 {
            compatible = "nxp,pca85276";
            reg = <0x38>;
            nxp,parts = "pca85276", "pca85262";
            nxp,subaddresses = <0 1>;
        };
    };
...
