// The report of a fit, in a real browser.
#include "support/shell.h"

#include <unistd.h>

namespace {

using Browser = Shell;

TEST_F(Browser, DrawsEveryStationAndRunsNoId) {
    NEEDS(has("command -v chromium"), "Chromium");
    ok("sed 's|^90052,|<script>document.title=42</script>,|' "
       "\"$SOURCE/data/examples/pairs-1978.csv\" | "
       "sgb fit - --from nwl9d --to sad69 --model helmert7 --report page.html");
    ok(std::string(
           "chromium --headless --disable-gpu --disable-quic --no-first-run "
           "--disable-background-networking "
           "--disable-component-update --disable-sync --user-data-dir=profile --dump-dom ") +
       (geteuid() == 0 ? "--no-sandbox" : "") + " \"file://$PWD/page.html\" > dom");
    EXPECT_EQ(ok("grep -o '<circle' dom | wc -l"), "20\n");
    EXPECT_THAT(read("dom"),
                testing::AllOf(HasSubstr("<title>Fit of helmert7"), HasSubstr("&lt;script&gt;")));
}

} // namespace
