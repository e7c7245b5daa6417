// Workbooks that LibreOffice wrote, and ours as it opens them.
#include "support/shell.h"

namespace {

using LibreOffice = Shell;

TEST_F(LibreOffice, OpensTheResultAndWorksItsFormulasOutAgain) {
    NEEDS(has("command -v soffice"), "LibreOffice");
    ok("PYTHONPATH=\"$SOURCE/tests/support\" /usr/bin/python3 -B -",
       "from workbooks import *\nmake('a.xlsx', A=[['id', 'lat', 'lon', 'segundos'], ['007', -20, "
       "-47, '=ROUND(B2*3600,2)']], B=[['=A!C2']])");
    ok("for format in xlsx ods xls; do soffice --headless --convert-to $format --outdir saved "
       "a.xlsx; done");
    for (const std::string format : {"xlsx", "ods"}) {
        ok("rm -f b*; sgb transform saved/a." + format + " --from sad69 --to sirgas2000 -o b." +
           format +
           "; soffice --headless --convert-to 'csv:Text - txt - csv "
           "(StarCalc):44,34,76,1,,0,false,true,false,false,false,-1' b." +
           format);
        EXPECT_THAT(read("b-A.csv"),
                    testing::ContainsRegex("007,-20.00047165[0-9]*,-47.0004454[0-9]*,-72001.7\n"))
            << format;
        EXPECT_THAT(read("b-B.csv"), testing::StartsWith("-47.0004454")) << format;
    }
    EXPECT_THAT(ok("sgb transform saved/a.xls --from sad69 --to sirgas2000"),
                HasSubstr("007,-20.00047165"));
}

} // namespace
