// Messages as values: their wording against libc's printf, their limits, and what sgb.h shows.
extern "C" {
#include "core/base/wording.h"
#include "library/route/public_error.h"
}
#undef FAIL // GoogleTest has its own

#include "support/shell.h"

#include <random>

namespace {

std::string worded(const message &value, const language *speech = nullptr) {
    text out{};
    message_word(&value, speech, &out);
    std::string words = text_string(&out);
    text_free(&out);
    return words;
}

message_part part_of(part_kind kind, const char *name, long long number = 0) {
    return {kind, name, number, nullptr, nullptr};
}

message_part remedy_of(const char *const *arguments) {
    return {PART_REMEDY, nullptr, 0, arguments, nullptr};
}

std::vector<std::vector<std::string>> remedies_of(const sgb_error &error) {
    std::vector<std::vector<std::string>> remedies;
    for (size_t i = 0; sgb_error_remedy(&error, i, 0) != nullptr; i++) {
        remedies.emplace_back();
        for (size_t j = 0; const char *argument = sgb_error_remedy(&error, i, j); j++)
            remedies.back().emplace_back(argument);
    }
    return remedies;
}

#define EVERY_CONVERSION "%d|%5zu|%-6ld|%lld|%02x|%c|%.3f|%+8.2g|%.*f|%s|%-7s|%7s|%.*s|100%%"

TEST(Message, ItsEnglishIsWhatPrintfGives) {
    std::mt19937 random(1);
    for (int i = 0; i < 500; i++) {
        const int whole = static_cast<int>(random()), few = static_cast<int>(random() % 9);
        const double real = std::ldexp(whole, static_cast<int>(random() % 60) - 40);
        const std::string word(random() % 12, static_cast<char>('a' + few));
#define ARGUMENTS                                                                                  \
    whole, word.size(), -1L * few, 3LL * whole, static_cast<unsigned>(few), 'A' + few, real, real, \
        few, real, word.c_str(), word.c_str(), word.c_str(), few, word.c_str()
        char wanted[400];
        snprintf(wanted, sizeof wanted, EVERY_CONVERSION, ARGUMENTS);
        message value{};
        message_add(&value, EVERY_CONVERSION, ARGUMENTS);
        ASSERT_EQ(worded(value), wanted);
    }
}

TEST(Message, ACauseBringsItsPlaceAndRemediesAlong) {
    const char *const swap[] = {"--swap-axes", nullptr}, *const sheet[] = {"--sheet", "a b",
                                                                           nullptr};
    const message_part line = part_of(PART_LINE, nullptr, 7), file = part_of(PART_FILE, "a.csv"),
                       first = remedy_of(swap), second = remedy_of(sheet);
    message error{};
    error_set(&error, SGB_BAD_DATA, "swapped", "line %p: give %p or %p", &line, &first, &first);
    message_reword(&error, "%p: %p", &file, &error);
    message_attach(&error, &second);
    EXPECT_EQ(worded(error), "a.csv: line 7: give --swap-axes or --swap-axes");
    const message_place place = message_locate(&error);
    EXPECT_STREQ(place.file, "a.csv");
    EXPECT_EQ(place.line, 7);
    EXPECT_EQ(place.column, NO_PLACE);
    sgb_error shown;
    error_publish(&shown, &error);
    EXPECT_STREQ(sgb_error_code(&shown), "swapped");
    EXPECT_EQ(remedies_of(shown),
              (std::vector<std::vector<std::string>>{{"--swap-axes"}, {"--sheet", "a b"}}));
}

TEST(Message, AnyAmountOfTextIsCutBetweenCharactersAndKeepsTheCode) {
    std::mt19937 random(2);
    for (int i = 0; i < 300; i++) {
        std::string accents;
        for (size_t count = random() % 1500; count > 0; count--)
            accents += "ç";
        const char *const arguments[] = {"--sheet", accents.c_str(), nullptr};
        const message_part remedy = remedy_of(arguments);
        message error{};
        error_set(&error, SGB_BAD_DATA, "long", "x%s", accents.c_str());
        for (size_t depth = random() % 6; depth > 0; depth--)
            message_reword(&error, "%s %p %d %p", accents.c_str(), &error, 1, &remedy);
        sgb_error shown;
        error_publish(&shown, &error);
        const std::string sentence = shown.message;
        ASSERT_EQ(std::count(sentence.begin(), sentence.end(), "ç"[0]),
                  std::count(sentence.begin(), sentence.end(), "ç"[1]));
        ASSERT_STREQ(sgb_error_code(&shown), "long");
        for (const auto &kept : remedies_of(shown))
            ASSERT_EQ(kept, (std::vector<std::string>{"--sheet", accents})) << "half a remedy";
    }
}

class Catalogue : public Shell {};

TEST_F(Catalogue, WhatMsgfmtCompiledGivesOrderPluralsAndTheDecimalMark) {
    write("xx.po", R"(msgid ""
msgstr "Content-Type: text/plain; charset=UTF-8\nPlural-Forms: nplurals=2; plural=(n != 1);\n"
msgid "%s is %.*f m from %s"
msgstr "de %4$s a %1$s há %3$.*2$f m"
msgid "%zu point"
msgid_plural "%zu points"
msgstr[0] "%zu ponto"
msgstr[1] "%zu pontos"
)");
    const std::string compiled = ok("msgfmt --endianness=little -o - xx.po");
    const language speech = {"xx", "xx", ',',
                             reinterpret_cast<const unsigned char *>(compiled.data())};
    message far{}, one{}, none{}, unknown{};
    message_add(&far, "%s is %.*f m from %s", "1.5", 2, 0.25, "B");
    EXPECT_EQ(worded(far, &speech), "de B a 1.5 há 0,25 m");
    EXPECT_EQ(worded(*plural_fill(&one, 1, "%zu point", "%zu points", size_t{1}), &speech),
              "1 ponto");
    EXPECT_EQ(worded(*plural_fill(&none, 0, "%zu point", "%zu points", size_t{0}), &speech),
              "0 pontos");
    message_add(&unknown, "not %s", "%zu point");
    EXPECT_EQ(worded(unknown, &speech), "not %zu point");
}

TEST(PublicError, KeepsTheSizeThatReleasedProgramsAllocate) {
    EXPECT_EQ(sizeof(sgb_error), 1024U);
    EXPECT_EQ(offsetof(sgb_error, message), 4U);
}

TEST(PublicError, GivesTheCodeAndRemediesAndStaysEnglish) {
    setenv("SGB_LANG", "pt", 1);
    sgb_error error;
    EXPECT_EQ(sgb_route_open("itrf2014", "sirgas2000", nullptr, &error), nullptr);
    setenv("SGB_LANG", "en", 1);
    const sgb_error copy = error;
    EXPECT_THAT(copy.message, HasSubstr("give --epoch"));
    EXPECT_STREQ(sgb_error_code(&copy), "epoch-needed");
    EXPECT_EQ(remedies_of(copy), (std::vector<std::vector<std::string>>{{"--epoch", "YEAR"}}));
}

TEST(PublicError, OneThatTheLibraryDidNotFillInHasNoCode) {
    sgb_error error{};
    EXPECT_STREQ(sgb_error_code(&error), "");
    memset(error.message, 'x', sizeof error.message);
    EXPECT_STREQ(sgb_error_code(&error), "");
    EXPECT_EQ(sgb_error_remedy(&error, 0, 0), nullptr);
    EXPECT_STREQ(sgb_error_code(nullptr), "");
}

} // namespace
