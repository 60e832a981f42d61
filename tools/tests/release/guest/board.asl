// SPDX-License-Identifier: GPL-2.0
/* Four digits and an icon in ACPI. guest/lcd-board.c puts the device on the emulator's bus. */

#define PROPERTIES ToUUID ("daffd814-6eba-4d8c-8a91-bc9bbf4aa301")
#define CHILDREN ToUUID ("dbb8e3e6-5886-4ba6-8795-1319f52a966b")

DefinitionBlock ("", "SSDT", 2, "TEST", "LCD", 1)
{
    Device (\_SB.LCD0)
    {
        Name (_HID, "TEST0001")
        Name (_DSD, Package () { CHILDREN, Package () {
            Package () { "digits", "LINE" },
            Package () { "leds", "LEDS" },
        } })
        Name (LINE, Package () { CHILDREN, Package () {
            Package () { "digit@0", "DIG0" },
            Package () { "digit@1", "DIG1" },
            Package () { "digit@2", "DIG2" },
            Package () { "digit@3", "DIG3" },
        } })
        Name (DIG0, Package () { PROPERTIES, Package () {
            Package () { "reg", 0 },
            Package () { "segments", Package () { 0, 0, 0, 2, 0, 1, 1, 3, 1, 1, 1, 0, 1, 2 } },
            Package () { "dot", Package () { 0, 3 } },
        } })
        Name (DIG1, Package () { PROPERTIES, Package () {
            Package () { "reg", 1 },
            Package () { "segments", Package () { 2, 0, 2, 2, 2, 1, 3, 3, 3, 1, 3, 0, 3, 2 } },
        } })
        Name (DIG2, Package () { PROPERTIES, Package () {
            Package () { "reg", 2 },
            Package () { "segments", Package () { 4, 0, 4, 2, 4, 1, 5, 3, 5, 1, 5, 0, 5, 2 } },
        } })
        Name (DIG3, Package () { PROPERTIES, Package () {
            Package () { "reg", 3 },
            Package () { "segments", Package () { 6, 0, 6, 2, 6, 1, 7, 3, 7, 1, 7, 0, 7, 2 } },
        } })
        Name (LEDS, Package () { CHILDREN, Package () {
            Package () { "led@1f,3", "LED0" },
        } })
        Name (LED0, Package () { PROPERTIES, Package () {
            Package () { "reg", Package () { 31, 3 } },
            Package () { "function", "alarm" },
        } })
    }
}
