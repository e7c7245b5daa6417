// One format of each way of writing. tests/clients/failing_test.cpp has the others.
#include "support/failing.h"

INSTANTIATE_TEST_SUITE_P(Format, Failing,
                         testing::Values(Conversion{"text", "sidecar.csv --to sirgas2000/utm23s",
                                                    "r.csv"},
                                         layer_to("shp")),
                         testing::PrintToStringParamName());
