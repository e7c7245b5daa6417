// The module as it is shipped, preloaded into other programs.
#include "support/oracle.h"

namespace {

using Preloaded = Shell;

TEST_F(Preloaded, Cs2csListsBothOperations) {
    const std::string listed = ok("sgb run cs2cs -l");
    EXPECT_THAT(listed, HasSubstr("ibge_stc_correction"));
    EXPECT_THAT(listed, HasSubstr("molodensky_sgb"));
    EXPECT_THAT(listed, HasSubstr("utm"));
    EXPECT_THAT(ok("sgb run --portable cs2cs -l"), Not(HasSubstr("molodensky_sgb")));
}

TEST_F(Preloaded, GieScriptsPass) {
    EXPECT_THAT(ok("sgb run gie \"$SOURCE\"/tests/gie/*.gie"),
                testing::ContainsRegex(" 0 tests skipped, +0 tests failed"));
}

TEST_F(Preloaded, BadDefinitionsNameTheParameter) {
    const std::string rest = " +da=1 +df=0 +dx=1 +dy=1";
    const std::vector<std::pair<std::string, std::string>> cases = {
        {"+ellps=intl" + rest, "missing +dz"},
        {"+ellps=intl +dz=1,5" + rest, "+dz=1,5 is not a number"},
        {"+ellps=intl +dz" + rest, "+dz= is not a number"},
        {"+ellps=intl +dz=nan" + rest, "+dz=nan"},
        {"+a=6378160 +rf=298,25 +dz=1" + rest, "+rf=298,25"},
        {"+a=6378160 +dz=1" + rest, "missing +rf"},
        {"+ellps=hayford +dz=1" + rest, "+ellps=hayford"},
        {"+set=corrego-1984", "unknown +set=corrego-1984"},
        {"+set=corrego-1983 +dx=2", "+dx conflicts"},
        {"+set=corrego-1983 +ellps=WGS84", "conflicts with +set"},
        {"+set=corrego-1983 +dq=2", "unknown parameter +dq"}};
    for (const auto &[parameters, cause] : cases)
        for (const char *before : {"", "+proj=pipeline +step "})
            refused(std::string("sgb run cct ") + before + "+proj=molodensky_sgb " + parameters, 1,
                    cause, "0 0 0\n");
}

TEST_F(Preloaded, IsHarmlessWithoutProjAndLinksOnlyLibcAndLibm) {
    const Result result = run("sgb run sh -c 'echo hello'");
    EXPECT_EQ(result.out + result.err, "hello\n");
    EXPECT_EQ(ok("objdump -p \"$BUILD\"/lib*/proj-sgb/libproj_sgb.so | awk '/NEEDED/ && "
                 "!/ld-linux/ {print $2}' | sort"),
              "libc.so.6\nlibm.so.6\n");
}

TEST_F(Preloaded, ServesTwoDlopenedCopiesOfProjAndLeavesAStrangeOneAlone) {
    const Result result = run("cp -L '" PROJ_LIBRARY "' second.so && sgb run '" HOST_PROGRAM
                              "' '" PROJ_LIBRARY "' '" STRANGE_PROJ "' ./second.so");
    EXPECT_EQ(result.status, 0);
    EXPECT_EQ(result.out, "z 4.50\n3 operations\nz 4.50\n");
    EXPECT_THAT(result.err, HasSubstr("unknown layout"));
}

} // namespace
