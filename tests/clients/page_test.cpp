// The page of scripts/page.sh, in a real Chromium. Every scene fails if a request leaves the page.
#include "support/shell.h"

using testing::AllOf;

namespace {

class Page : public Shell {
  protected:
    void SetUp() override {
        Shell::SetUp();
        NEEDS(has("command -v chromium wasm-ld"), "Chromium, and Clang for WebAssembly");
        build_page("");
    }

    // The tests share one build folder, and each keeps its own page.
    void build_page(const std::string &grids) const {
        ok(R"sh(export SGB_PAGE_BUILD=$BUILD/page SGB_COMMAND=$BUILD/bin/sgb; exec 9> "$BUILD/page.lock"; flock 9
            cp "$("$SOURCE/scripts/page.sh" )sh" +
           grids + ")\" sgb.html");
    }

    std::string play(const std::string &scene, const std::string &argument = "") const {
        return ok("/usr/bin/python3 -B \"$SOURCE/tests/clients/page_scenes.py\" " + scene +
                  " sgb.html " + argument);
    }
};

TEST_F(Page, EveryTableGivesTheCommandsResultOrRefusalInBothLanguages) {
    EXPECT_LT(read("sgb.html").size(), 1500000U);
    write("runs", play("every_file"));
    EXPECT_EQ(ok("grep ^compared runs | cut -d' ' -f2 | sort -u | wc -l"),
              ok("find \"$SOURCE\"/tests/{tables,inputs} -maxdepth 1 -type f ! -name '*.answer' | "
                 "wc -l"));
}

TEST_F(Page, EverySystemWorksAndTakesDroppedOrBuiltInGrids) {
    NEEDS_SHARED_GRIDS();
    build_page("\"$GRIDS\"");
    const Point wanted = through("cct -d 9 +proj=hgridshift +grids=$GRIDS/br_ibge_SAD69_003.tif",
                                 {{-47, -20, 0}})[0];
    const std::string shown = play("built_in_grid");
    EXPECT_NEAR(std::stod(shown), wanted[1], 2e-9);
    EXPECT_THAT(shown, HasSubstr("© IBGE, sob a licença CC BY-SA 4.0"));
    build_page("");
    ok(R"(mkdir gsb; for pair in sad69-classic:SAD69 sad69-96:SAD96 corrego-7072:CA7072 corrego-61:CA61; do
        sgb export --from ${pair%:*} --to sirgas2000 --grids "$GRIDS" --format ntv2 -o gsb/${pair#*:}_003.GSB; done)");
    EXPECT_EQ(play("every_system", "gsb"),
              ok("sgb list systems | awk 'NR > 1 { print $1 }' | xargs"));
}

TEST_F(Page, AKeyboardOnAPhoneGetsFromARefusalToACopy) {
    EXPECT_THAT(
        play("by_keyboard"),
        AllOf(HasSubstr("linha 2, coluna 2"), HasSubstr("use Ângulos sem sinal: sul e oeste"),
              HasSubstr("<img src=x>\t-20,0004716527\t-47,0004454088"), HasSubstr("mudam 69,99 m"),
              HasSubstr("Fonte: IBGE R.PR 1/2005"), HasSubstr("Acurácia: 5 m")));
}

TEST_F(Page, QuestionsLimitsAndUsersText) {
    EXPECT_THAT(play("questions_and_limits"),
                AllOf(HasSubstr("nswc9z2 NSWC 9Z-2: posições Doppler"),
                      HasSubstr("\n Esse referencial (APL-4.5)"), HasSubstr("copie as células"),
                      HasSubstr("limite de 200 MB"), HasSubstr("Só servem as grades"),
                      HasSubstr("'<b>--swap-axes</b>'"), HasSubstr("seguir 0\n"),
                      HasSubstr("\"M-47 20h0\"></path><path d=\"M-47 -40h0\""),
                      HasSubstr("id;lat;lon\nB;<b>")));
    EXPECT_THAT(ok("cat saved/*sirgas2000.csv"), HasSubstr("A;-20,0004716527;-47,0004454088"));
}

} // namespace
