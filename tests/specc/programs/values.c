#include <assert.h>
#include <stdio.h>
#include <string.h>

#if B154EW02_V1_PIXEL_CLOCK_HZ != 71110000 || B154EW02_V1_RAIL_VDD_ABSOLUTE_VOLTAGE_MIN_MV != -300
#error "the preprocessor reads other values"
#endif

static const unsigned long totals[] = {B154EW02_V1_H_TOTAL, B154EW02_V1_V_TOTAL};

int main(void)
{
    size_t index;

    assert(totals[0] == 1440 && totals[1] == 823);
    assert(B154EW02_V1_BACKLIGHT_IGNITION_COLD_MIN_MV == 1430000);
    assert(B140RW03_V1_H_ACTIVE == 1600 && B140RW03_V1_LINK_H_ACTIVE == 800);
    assert(B140RW03_V1_TIMING_CLOCK_TYP_HZ == 110000000 && B140RW03_V1_TIMING_LINK_CLOCK_TYP_HZ == 55000000);
    assert(B156XW03_V0_DISPLAY_ACTIVE_AREA_WIDTH_UM == 344200);
    assert(B125HAN02_0_INTERFACE_LANES == 2 && B154PW04_V4_PIXEL_CLOCK_HZ == 96300000);
    assert(b125han02_0_signal_pins[16].number == 17 && !strcmp(b125han02_0_signal_pins[16].function, "hpd"));
    for (index = 0; index < sizeof b154ew02_v1_edid; index++)
        printf("%02x ", b154ew02_v1_edid[index]);
    return 0;
}
