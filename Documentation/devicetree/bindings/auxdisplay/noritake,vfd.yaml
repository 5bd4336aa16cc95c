# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/noritake,vfd.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Noritake K610 and GU-7000 graphic VFD modules

maintainers:
  - Linuxdriver maintainers <maintainers@users.noreply.linuxdriver.example>

description:
  Vacuum fluorescent dot-matrix displays with a controller of their own. The
  node is a child of an SPI controller, an I2C controller or a UART, or of the
  root node if the module is on parallel GPIOs. The properties state how the
  module is wired and set up, and default to its factory settings.

properties:
  compatible:
    oneOf:
      - enum:
          - noritake,gu112x16g-7000
          - noritake,gu112x16g-7000b
          - noritake,gu112x16g-7002
          - noritake,gu112x16g-7003
          - noritake,gu112x16g-7003b
          - noritake,gu112x16g-7900
          - noritake,gu112x16g-7900b
          - noritake,gu112x16g-k610a7
          - noritake,gu126x32d-k610a4
          - noritake,gu126x64d-k610a4
          - noritake,gu128x32d-7000
          - noritake,gu128x32d-7000b
          - noritake,gu128x32d-7003
          - noritake,gu128x32d-7003b
          - noritake,gu128x32d-7050
          - noritake,gu128x32d-7900
          - noritake,gu128x32d-7900b
          - noritake,gu128x32d-7901
          - noritake,gu128x32d-7950
          - noritake,gu128x32d-k610a8
          - noritake,gu128x64c-k610a7
          - noritake,gu128x64d-7000
          - noritake,gu128x64d-7003
          - noritake,gu128x64d-7900
          - noritake,gu128x64d-k610a8
          - noritake,gu128x64f-7000
          - noritake,gu128x64f-7003
          - noritake,gu128x64f-7900
          - noritake,gu140x16g-7000
          - noritake,gu140x16g-7000b
          - noritake,gu140x16g-7003
          - noritake,gu140x16g-7003b
          - noritake,gu140x16g-7040a
          - noritake,gu140x16g-7042
          - noritake,gu140x16g-7900
          - noritake,gu140x16g-7900b
          - noritake,gu140x16g-7903
          - noritake,gu140x16j-7000
          - noritake,gu140x16j-7000b
          - noritake,gu140x16j-7003
          - noritake,gu140x16j-7003b
          - noritake,gu140x16j-7900b
          - noritake,gu140x32f-7000
          - noritake,gu140x32f-7000b
          - noritake,gu140x32f-7003
          - noritake,gu140x32f-7003b
          - noritake,gu140x32f-7032
          - noritake,gu140x32f-7050
          - noritake,gu140x32f-7053
          - noritake,gu140x32f-7900
          - noritake,gu140x32f-7900b
          - noritake,gu140x32f-7903
          - noritake,gu140x32f-7950
          - noritake,gu144x16d-7053b
          - noritake,gu144x16d-k610a8
          - noritake,gu144x40d-k610a4
          - noritake,gu144x40d-k610a8
          - noritake,gu160x32d-7050
          - noritake,gu160x32d-7950
          - noritake,gu160x32d-k610a8
          - noritake,gu180x32d-k610a4
          - noritake,gu180x32d-k610a8
          - noritake,gu240x64d-k612a8
          - noritake,gu256x32d-k610a8
          - noritake,gu256x64c-7000
          - noritake,gu256x64c-7003
          - noritake,gu256x64c-7900
          - noritake,gu256x64d-7000
          - noritake,gu256x64d-7900
          - noritake,gu280x16g-7000
          - noritake,gu280x16g-7003
          - noritake,gu280x16g-7003b
      - description: Any other member of a series, of the size given below
        enum:
          - noritake,gu7000
          - noritake,gu7000b
          - noritake,k610a4
          - noritake,k610a7
          - noritake,k610a8

  reg:
    description:
      The chip select, or the I2C address. From the factory that is 0x38 on a
      K610 and 0x50 on a GU-7000B.
    maxItems: 1

  noritake,width:
    description: In dots
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 32
    maximum: 280
    multipleOf: 2

  noritake,height:
    description: In dots
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [16, 24, 32, 40, 48, 56, 64]

  busy-gpios:
    description: MB, SBUSY or PBUSY; active means busy
    maxItems: 1

  reset-gpios:
    description: /RES or /RESET; active means in reset
    maxItems: 1

  interrupts:
    description: /IRQ, a short low pulse, and so a falling edge
    maxItems: 1

  vcc-supply:
    description: The 5 V supply

  rotation:
    description: How the module is mounted, in degrees
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 180]

  default-brightness:
    description: From 0, which is dark; the brightest by default
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 8

  spi-max-frequency:
    default: 500000
    maximum: 3999999

  spi-cpol:
    description: The module is set to the falling edge

  noritake,lsb-first:
    description:
      The module is set to take D0 first. Unlike spi-lsb-first, this asks
      nothing of the controller. Implied on a GU-7000.
    type: boolean

  current-speed:
    description: By default 19200 on a K610, and 38400 on a GU-7000
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [1200, 2400, 4800, 9600, 19200, 38400, 57600, 76800, 115200]

  noritake,parity-even:
    description: The module's UART is set to even parity
    type: boolean

  noritake,flow-control:
    description: MB or SBUSY is wired to the UART's CTS
    type: boolean

  noritake,receive-mode:
    description: By default, the factory setting for the bus
    $ref: /schemas/types.yaml#/definitions/string
    enum: [unbuffered, buffered, packet]

  noritake,auto-send:
    description:
      The module's UART is set to report changes of the port unasked, for which
      it needs its buffer
    type: boolean

  noritake,write-only:
    type: boolean
    description:
      Nothing is to be read from the module. Otherwise the driver finds out by
      itself whether replies arrive.

  noritake,allow-bursts:
    type: boolean
    description:
      The module is known to take bytes back to back, and on SPI to work at
      spi-max-frequency even if that is above 500 kHz. Otherwise a K610 gets
      either only once its checksum has proved it, which needs its replies.

  noritake,no-area-write:
    description: The module's firmware lacks Graphic Area Write (1FH)
    type: boolean

  noritake,lock-eeprom:
    type: boolean
    description:
      The EEPROM of a K610A8 or K610A4 is to stay locked, except during a write
      that was asked for, so that noise on the bus cannot change it. Other parts
      have no such lock, and ignore this property.

  noritake,console:
    description: The display may serve as the system's console
    type: boolean

  noritake,drm:
    description:
      The display may also be driven as a monitor is, with modes and planes
    type: boolean

  noritake,keep-on-shutdown:
    description: The display stays lit when the system halts
    type: boolean

  noritake,keypad:
    description: A 4x4 keypad has its rows on PA0-PA3 and columns on PA4-PA7
    type: boolean

  linux,keymap:
    description:
      Row, column and key code, as in input/matrix-keymap.yaml; a telephone's
      pad by default
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 16

  autorepeat:
    description: A key that is held repeats
    type: boolean

  gpio-controller:
    description: PA0-PA7 are general-purpose lines

  '#gpio-cells':
    const: 2

  gpio-line-names:
    minItems: 1
    maxItems: 8

  noritake,port-outputs:
    description:
      The lines that are wired as outputs, with PA0 in bit 0; the rest are
      inputs. With this, no line can be given the other direction.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 0xff

  data-gpios:
    description: A K610's PA0 to PA7, or a GU-7000's D0 to D7, as the parallel bus
    minItems: 8
    maxItems: 8

  enable-gpios:
    description:
      A K610's ENABLE, or a GU-7000's /WR. The module takes a byte as the line
      becomes active, so /WR is active high unless it is inverted on its way.
    maxItems: 1

patternProperties:
  '^(hog-[0-9]+|.+-hog(-[0-9]+)?)$':
    description: Lines of the port that are set up for good, and have no user
    type: object
    required:
      - gpio-hog

required:
  - compatible

dependencies:
  autorepeat: ['noritake,keypad']
  data-gpios: [enable-gpios]
  enable-gpios: [data-gpios]
  gpio-line-names: [gpio-controller]
  linux,keymap: ['noritake,keypad']
  noritake,auto-send: ['noritake,receive-mode']
  noritake,port-outputs: [gpio-controller]

allOf:
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

  # Each of these takes the same eight lines.
  - not:
      required: ['noritake,keypad', gpio-controller]
  - not:
      required: ['noritake,keypad', data-gpios]
  - not:
      required: [gpio-controller, data-gpios]

  # Only a GPIO controller has lines to hog.
  - if:
      not:
        required: [gpio-controller]
    then:
      patternProperties:
        '^(hog-[0-9]+|.+-hog(-[0-9]+)?)$': false

  # The parallel port has no buffer.
  - not:
      required: ['noritake,allow-bursts', data-gpios]

  - if:
      properties:
        compatible:
          contains:
            pattern: '^noritake,(k610a[478]|gu7000b?)$'
    then:
      required:
        - noritake,width
        - noritake,height
    else:
      properties:
        noritake,width: false
        noritake,height: false

  - if:
      properties:
        compatible:
          contains:
            pattern: 'k61[02]a[478]$'
    then:
      properties:
        noritake,width:
          maximum: 256
        default-brightness:
          maximum: 7
        current-speed:
          maximum: 76800
    else:
      properties:
        interrupts: false
        spi-max-frequency:
          maximum: 2000000
        current-speed:
          enum: [9600, 19200, 38400, 115200]
        noritake,allow-bursts: false
        noritake,parity-even: false
        noritake,receive-mode:
          enum: [unbuffered, buffered]

  - if:
      properties:
        compatible:
          contains:
            pattern: 'k610a7$'
    then:
      properties:
        current-speed:
          enum: [9600, 19200, 38400, 76800]
        noritake,receive-mode:
          enum: [buffered, packet]
        data-gpios: false

  - if:
      properties:
        compatible:
          contains:
            pattern: '(k610a7|7[0-9]{3}[ab]?)$'
    then:
      properties:
        noritake,auto-send: false
        noritake,keypad: false
        gpio-controller: false

  - if:
      properties:
        compatible:
          contains:
            pattern: 'k610a4$'
    then:
      properties:
        current-speed:
          enum: [4800, 9600, 19200, 38400]
        noritake,receive-mode:
          const: unbuffered

  # The last digit of a GU-7000's name gives its ports. With 1 or 3 it has no
  # parallel port, and with 0 or 1 no synchronous port.
  - if:
      properties:
        compatible:
          contains:
            pattern: '-7[0-9]{2}[13][ab]?$'
    then:
      properties:
        data-gpios: false

  - if:
      properties:
        compatible:
          contains:
            pattern: '-7[0-9]{2}[01][ab]?$'
    then:
      properties:
        reg: false
        spi-cpol: false
        spi-max-frequency: false
        noritake,lsb-first: false

  - if:
      required:
        - noritake,auto-send
    then:
      properties:
        noritake,receive-mode:
          enum: [buffered, packet]

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>
    #include <dt-bindings/interrupt-controller/irq.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "noritake,gu256x32d-k610a8";
            reg = <0>;
            busy-gpios = <&gpio 25 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 24 GPIO_ACTIVE_LOW>;
            interrupt-parent = <&gpio>;
            interrupts = <23 IRQ_TYPE_EDGE_FALLING>;
            noritake,keypad;
            noritake,lock-eeprom;
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@38 {
            compatible = "noritake,gu180x32d-k610a8";
            reg = <0x38>;
            gpio-controller;
            #gpio-cells = <2>;
            gpio-line-names = "led", "buzzer", "door";
            noritake,port-outputs = <0x03>;

            led-hog {
                gpio-hog;
                gpios = <0 GPIO_ACTIVE_HIGH>;
                output-high;
            };
        };
    };

  - |
    serial {
        mcu {
            compatible = "noritake,gu7000";
            noritake,width = <160>;
            noritake,height = <32>;
            current-speed = <115200>;
            noritake,flow-control;
        };
    };
