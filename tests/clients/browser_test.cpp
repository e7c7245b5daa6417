// The report of a fit, in a real browser.
#include "support/networks.h"

#include <unistd.h>

namespace {

class Browser : public Shell {
  protected:
    void SetUp() override {
        Shell::SetUp();
        NEEDS(has("command -v chromium"), "Chromium");
    }

    void open(const std::string &action) const {
        ok(std::string("chromium --headless --disable-gpu --disable-quic --no-first-run "
                       "--disable-background-networking "
                       "--disable-component-update --disable-sync --user-data-dir=profile ") +
           (geteuid() == 0 ? "--no-sandbox" : "") + " \"file://$PWD/page.html\" " + action);
    }
};

TEST_F(Browser, DrawsEveryStationAndRunsNoId) {
    ok("sed 's|^90052,|<script>document.title=42</script>,|' "
       "\"$SOURCE/data/examples/pairs-1978.csv\" | "
       "sgb fit - --from nwl9d --to sad69 --model helmert7 --report page.html");
    open("--dump-dom > dom");
    EXPECT_EQ(ok("grep -o '<circle' dom | wc -l"), "20\n");
    EXPECT_THAT(read("dom"),
                testing::AllOf(HasSubstr("<title>Fit of helmert7"), HasSubstr("&lt;script&gt;")));
}

TEST_F(Browser, NoLabelOverprintsAndEveryTableFitsA4) {
    write("pairs", Network(120, 1, {-67, 4, -38}).disturb(0.05, 1).geographic().csv(false));
    ok("sed -i 's/^P/Vértice /' pairs; sgb fit pairs --from sad69 --to sirgas2000 --model badekas "
       "--lang pt --report page.html");
    open("--print-to-pdf=page.pdf");
    EXPECT_THAT(ok("grep -a -m1 MediaBox page.pdf"),
                testing::ContainsRegex("59[45][.0-9]* 84[12]"));
    // The print rules apply on the screen, at the width between A4's margins.
    ok("sed -i 's/@media print/@media screen/' page.html");
    write("page.html", read("page.html") + "<style>body{width:178mm}</style><script>" +
                           read_file(SOURCE_DIR "/tests/clients/measure_report.js") + "</script>");
    open("--dump-dom > dom");
    EXPECT_THAT(ok("grep -o -m1 '<title>[^<]*' dom"), testing::StartsWith("<title>true,0,0\n"));
}

} // namespace
