// The formats that tests/cases/failing_test.cpp leaves out: each takes some hundreds of runs.
#include "support/failing.h"

INSTANTIATE_TEST_SUITE_P(
    OtherFormat, Failing,
    testing::Values(Conversion{"xlsx", "plain.xlsx --from sad69 --to sirgas2000/utm", "r.xlsx"},
                    Conversion{"ods", "covered.ods --from by-row --to sirgas2000", "r.ods"},
                    layer_to("gpkg"), layer_to("geojson"), layer_to("kml"), layer_to("kmz"),
                    layer_to("dxf"), layer_to("tab"), layer_to("mif"), layer_to("fgb"),
                    layer_to("gml"), layer_to("csv"), raster_to("tif"), raster_to("img"),
                    raster_to("png")),
    testing::PrintToStringParamName());
