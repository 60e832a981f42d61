# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/segment-glass.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Segment LCD glass

maintainers:
  - pca85162 project <maintainers@pca85162.invalid>

description: |
  How the digits and icons of a passive LCD are wired to its controller. These
  properties and nodes belong to the controller's node.

  An element is the smallest area that can be lit. It is named by the pair
  <output backplane>, both counted from 0. Each element has one owner, which is
  a mark, an icon, the signs of a line, or one or more segments of the same
  digit. The exception is a digit's dot, which may also be one element of its
  own two-element comma, colon, or both. A disabled node is left out, and its
  elements are free.

      7 segments     14 segments     16 segments

        --a--         ----a----       -a1- -a2-
       |     |       |\   |   /|     |\   |   /|
       f     b       f h  i  j b     f h  i  j b
       |     |       |  \ | /  |     |  \ | /  |
        --g--         -g1- -g2-       -g1- -g2-
       |     |       |  / | \  |     |  / | \  |
       e     c       e k  l  m c     e k  l  m c
       |     |       |/   |   \|     |/   |   \|
        --d--         ----d----       -d1- -d2-

properties:
  label:
    description: The name of the display, such as the place where it is mounted.
    pattern: '^[A-Za-z0-9_-]{1,32}$'

  retain-state-suspended:
    description:
      The glass stays lit while the system sleeps. The board must keep the
      supplies and the clock on.
    type: boolean

  retain-state-shutdown:
    description:
      The glass stays lit at halt, power-off, reboot and hibernation. The board
      must keep the supplies on.
    type: boolean

  leds:
    type: object
    description: Icons and bar graphs.
    additionalProperties: false

    properties:
      '#address-cells':
        const: 2

      '#size-cells':
        const: 0

    patternProperties:
      '^led@[0-9a-f]+,[0-9a-f]+$':
        type: object
        unevaluatedProperties: false

        properties:
          reg:
            description:
              The icon's elements, which light together. In a bar graph they
              are the first step.
            minItems: 1
            maxItems: 5120
            items:
              items:
                - description: output
                  maximum: 0xfffe
                - description: backplane

          bar-segments:
            description:
              The other elements of a bar graph, in the order in which they
              light as the brightness rises.
            $ref: /schemas/types.yaml#/definitions/uint32-matrix
            items:
              items:
                - description: output
                  maximum: 0xfffe
                - description: backplane

          # An icon is a part of the glass. It cannot stay lit by itself, or
          # change once the kernel has stopped.
          panic-indicator: false
          retain-state-shutdown: false

        required:
          - reg

        # The common schema's list of triggers is closed, and lacks the display's own.
        allOf:
          - if:
              properties:
                linux,default-trigger:
                  const: display-blink
              required:
                - linux,default-trigger
            then:
              properties:
                color:
                  $ref: /schemas/leds/common.yaml#/properties/color
                default-state:
                  $ref: /schemas/leds/common.yaml#/properties/default-state
                function:
                  $ref: /schemas/leds/common.yaml#/properties/function
                function-enumerator:
                  $ref: /schemas/leds/common.yaml#/properties/function-enumerator
                label:
                  $ref: /schemas/leds/common.yaml#/properties/label
                linux,default-trigger: true
            else:
              $ref: /schemas/leds/common.yaml#

patternProperties:
  '^digits(-[a-z0-9_-]+)?$':
    type: object
    description: One line of text.
    additionalProperties: false

    properties:
      '#address-cells':
        const: 1

      '#size-cells':
        const: 0

      linux,default-align:
        description: The side of the line at which text stands, until that is changed.
        $ref: /schemas/types.yaml#/definitions/string
        enum: [left, right]
        default: left

      linux,default-message:
        description:
          The text in the first picture that the glass shows, in UTF-8 and of at
          most 4095 bytes. Without it the line is blank.
        $ref: /schemas/types.yaml#/definitions/string

      linux,default-overflow:
        description:
          What text that does not fit does, until that is changed. With auto, a
          reading shows dashes, and other text moves as with marquee.
        $ref: /schemas/types.yaml#/definitions/string
        enum: [auto, scroll, dashes, marquee, once]
        default: auto

      minus:
        description: The element of the minus sign to the left of the digits.
        $ref: /schemas/types.yaml#/definitions/uint32-array
        items:
          - description: output
            maximum: 0xfffe
          - description: backplane

      plus:
        description:
          The elements of the plus sign. Where there are two, one may be that of
          the minus sign.
        $ref: /schemas/types.yaml#/definitions/uint32-matrix
        minItems: 1
        maxItems: 2
        items:
          items:
            - description: output
              maximum: 0xfffe
            - description: backplane

    patternProperties:
      '^digit@[0-9a-f]+$':
        type: object
        additionalProperties: false

        properties:
          reg:
            description: Position from the left, from 0 and without gaps.
            maxItems: 1

          segments:
            description: |
              The element of each segment, or <0xffff 0> for a segment that the
              glass lacks. The order is one of
                a b c d e f g
                a b c d e f g1 g2 h i j k l m
                a1 a2 b c d1 d2 e f g1 g2 h i j k l m
            $ref: /schemas/types.yaml#/definitions/uint32-matrix
            minItems: 7
            maxItems: 16
            items:
              items:
                - description: output
                - description: backplane

        patternProperties:
          '^(colon|comma)$':
            description:
              The element of that mark to the right of the digit, or the two
              that make it up.
            $ref: /schemas/types.yaml#/definitions/uint32-matrix
            minItems: 1
            maxItems: 2
            items:
              items:
                - description: output
                  maximum: 0xfffe
                - description: backplane

          '^(apostrophe|dot)$':
            description: The element of that mark to the right of the digit.
            $ref: /schemas/types.yaml#/definitions/uint32-array
            items:
              - description: output
                maximum: 0xfffe
              - description: backplane

        required:
          - reg
          - segments

        anyOf:
          - properties:
              segments:
                minItems: 7
                maxItems: 7
          - properties:
              segments:
                minItems: 14
                maxItems: 14
          - properties:
              segments:
                minItems: 16
                maxItems: 16

    required:
      - '#address-cells'
      - '#size-cells'
      - digit@0

# A reset may stop the clock, which would put DC on a glass that is lit.
dependentSchemas:
  retain-state-shutdown:
    properties:
      clocks: false

additionalProperties: true

examples:
  - |
    /* A sign, a half digit whose b and c are one element, and a whole digit */
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        lcd@38 {
            compatible = "nxp,pca85162";
            reg = <0x38>;
            nxp,backplanes = <1>;

            digits {
                #address-cells = <1>;
                minus = <1 0>;
                plus = <1 0>, <10 0>;
                #size-cells = <0>;
                linux,default-message = "--";

                digit@0 {
                    reg = <0>;
                    dot = <2 0>;
                    segments = <0xffff 0>, <0 0>, <0 0>, <0xffff 0>,
                               <0xffff 0>, <0xffff 0>, <0xffff 0>;
                };

                digit@1 {
                    reg = <1>;
                    segments = <3 0>, <4 0>, <5 0>, <6 0>, <7 0>, <8 0>, <9 0>;
                };
            };
        };
    };
...
