// The examples in the docs that need only PROJ and GDAL.
#include "support/recipes.h"

namespace {

class Docs : public Recipes, public testing::WithParamInterface<const char *> {};

TEST_P(Docs, ExamplesGiveWhatThePageShows) {
    follow(GetParam());
}

INSTANTIATE_TEST_SUITE_P(Page, Docs,
                         testing::Values("README.md", "docs/proj.md", "docs/operations.md",
                                         "docs/guard.md", "docs/areas.md", "docs/transform.md",
                                         "docs/inspect.md", "docs/files.md", "docs/workbooks.md",
                                         "docs/gis.md", "docs/rasters.md", "docs/heights.md",
                                         "docs/epochs.md", "docs/fit.md", "docs/identify.md",
                                         "docs/export.md", "docs/messages.md",
                                         "docs/inicio-rapido.md"));

TEST_F(Recipes, TheLayerCheckSeesAnIncludeThatTheDocsForbid) {
    ok("cp -r \"$SOURCE\"/{src,plugin,docs} . && \"$SOURCE/scripts/layers.sh\" .");
    refused("echo '#include <proj.h>' >> src/core/plan/plan.c; \"$SOURCE/scripts/layers.sh\" .", 1,
            "src/core/plan/plan.c includes proj");
    refused("echo '#include \"library/route/private.h\"' >> src/fronts/cli/fit.c; "
            "\"$SOURCE/scripts/layers.sh\" .",
            1, "which is private to its folder");
    refused("echo '#include \"fronts/cli/command.h\"' >> src/core/run/ends.c; "
            "\"$SOURCE/scripts/layers.sh\" .",
            1, "includes src/fronts/cli/command.h, which is not above it");
}

} // namespace
