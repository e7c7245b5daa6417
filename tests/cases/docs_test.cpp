// The examples in the docs that need PROJ alone.
#include "support/recipes.h"

namespace {

class Docs : public Recipes, public testing::WithParamInterface<const char *> {};

TEST_P(Docs, ExamplesGiveWhatThePageShows) {
    follow(GetParam());
}

INSTANTIATE_TEST_SUITE_P(Page, Docs,
                         testing::Values("README.md", "docs/proj.md", "docs/operations.md",
                                         "docs/transform.md", "docs/files.md", "docs/export.md",
                                         "docs/fit.md", "docs/inicio-rapido.md"));

} // namespace
