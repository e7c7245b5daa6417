// The command that sgb inspect suggests for each input of the tests. It must give the right point,
// or a refusal that inspect listed as a problem. tests/inspect/inputs.txt says what is right.
#include "support/books.h"
#include "support/gis.h"
#include "support/oracle.h"

#include <proj.h>

#include <map>
#include <sstream>

namespace fs = std::filesystem;

namespace {

// A point as its file has it: latitude and longitude, or east and north in a zone such as 23s.
struct Stated {
    std::string datum, zone;
    double x = 0, y = 0;
};

struct Known {
    std::map<std::string, std::string> words; // for the blanks of a command
    std::vector<Stated> points;
};

// It may be degrees:minutes:seconds.
double number_of(const std::string &word) {
    double sum = 0, unit = 1;
    for (const auto &part : split(word, ':')) {
        sum += std::fabs(std::stod(part)) * unit;
        unit /= 60;
    }
    return word[0] == '-' ? -sum : sum;
}

// By a file's path, or "*".
std::map<std::string, Known> read_known() {
    std::map<std::string, Known> known;
    for (const auto &line : split(read_file(SOURCE_DIR "/tests/inspect/inputs.txt"), '\n')) {
        std::istringstream words(line);
        std::string path, word;
        Stated point;
        if (!(words >> path) || path[0] == '#')
            continue;
        while (words >> word && word.find('=') != std::string::npos)
            known[path].words[word.substr(0, word.find('='))] = word.substr(word.find('=') + 1);
        point.datum = word;
        std::string x, y;
        if (!(words >> x >> y))
            continue;
        point.x = number_of(x);
        point.y = number_of(y);
        words >> point.zone;
        known[path].points.push_back(point);
    }
    return known;
}

// By stock PROJ.
Point unproject(const Stated &point) {
    if (point.zone.empty())
        return {point.x, point.y, 0};
    const oracle::Frame &frame = oracle::frame(point.datum);
    std::ostringstream definition;
    definition.precision(15);
    definition << "+proj=utm +zone=" << std::stoi(point.zone) << " +a=" << frame.a
               << " +rf=" << frame.rf << (point.zone.back() == 's' ? " +south" : "");
    PJ *projection = proj_create(nullptr, definition.str().c_str());
    const PJ_COORD angles = proj_trans(projection, PJ_INV, proj_coord(point.x, point.y, 0, 0));
    proj_destroy(projection);
    return {proj_todeg(angles.lp.phi), proj_todeg(angles.lp.lam), 0};
}

double metres_from_nearest(const Point &found, const std::vector<Stated> &points) {
    double least = INFINITY;
    for (const Stated &point : points) {
        const Point right = oracle::transform(oracle::frame(point.datum),
                                              oracle::frame("sirgas2000"), unproject(point));
        least = std::min(least, oracle::miss({found}, oracle::flattened({right})));
    }
    return least;
}

// The pattern's first group; empty when it has no match.
std::string first_match(const std::string &text, const std::string &pattern) {
    std::smatch match;
    return std::regex_search(text, match, std::regex(pattern)) ? match[1].str() : "";
}

std::string value_of(const std::string &option, const std::string &command) {
    return first_match(command, " " + option + " ('[^']*'|\\S+)");
}

// The first value that the answer beside a table gives to each option that may have a blank.
std::map<std::string, std::string> words_of_answer(const fs::path &input) {
    const std::string answer = read_file(fs::path(input).replace_extension(".answer"));
    const std::string zone = first_match(answer, "--from \\w+/(utm\\d+[ns]|mc\\d+)");
    std::map<std::string, std::string> words;
    if (!zone.empty())
        words["ZONE"] = zone;
    for (const std::string option : {"--hemisphere", "--angles", "--decimal", "--epoch"})
        words[option] = value_of(option, answer);
    return words;
}

// Empty if nobody knows one of its words.
std::string fill_in(std::string command, const std::map<std::string, std::string> &words) {
    static const std::regex blank("(--[a-z-]+) ([a-z0-9/-]*)([A-Z]{3,})(?=[ /])");
    for (std::smatch match; std::regex_search(command, match, blank);) {
        auto word = words.find(match[1]);
        if (word == words.end())
            word = words.find(match[3]);
        if (word == words.end() || word->second.empty())
            return "";
        command.replace(static_cast<size_t>(match.position(3)),
                        static_cast<size_t>(match.length(3)), word->second);
    }
    return command;
}

struct Suggestion {
    std::string path, format, command;
    std::vector<std::string> codes; // of its problems
};

class Suggestions : public Books, public testing::WithParamInterface<std::string> {
  protected:
    std::vector<Suggestion> inspect_the_inputs() const {
        ok("mkdir -p " + GetParam() + "; cp -r \"$SOURCE\"/" + GetParam() + "/* " + GetParam());
        if (GetParam() == "tests/workbooks")
            python("workbooks_from_texts", "tests/workbooks/*/*.sheets");
        const std::string listing =
            ok("sgb inspect --json $(find " + GetParam() +
               " -type f ! -name '*.answer' ! -name '*.sheets' ! -name '*.md' | sort) | jq -r '.[] "
               "| select(.command) | [.path, .format, .command, .messages[].code] | join(\"|\")'");
        std::vector<Suggestion> suggestions;
        for (const auto &line : split(listing, '\n')) {
            const auto cells = split(line, '|');
            suggestions.push_back(
                {cells.at(0), cells.at(1), cells.at(2), {cells.begin() + 3, cells.end()}});
        }
        return suggestions;
    }

    std::map<std::string, std::string> words_for(const std::string &path) {
        auto words = known[path].words;
        if (GetParam() == "tests/tables")
            words.merge(words_of_answer(folder / path));
        words.merge(std::map(known["*"].words));
        return words;
    }

    // Returns the code of its refusal; empty for none. The advice of a refusal is not followed.
    std::string refusal_of(const std::string &command) const {
        const std::string report = ok(command + " --report - || true");
        EXPECT_THAT(report, HasSubstr("\"status\""));
        return first_match(report, "\"code\": \"([a-z0-9-]+)\", \"severity\": \"error\"");
    }

    // GDAL reads a layer's first vertex or a raster's corner. A table is read by sgb, between two
    // ends on SIRGAS2000, which leaves no datum to get wrong.
    Point first_point(const Suggestion &suggestion, const std::string &command) const {
        const std::string result = value_of("-o", command), to = value_of("--to", command);
        const std::string zone = first_match(to, "/utm(\\d+[ns])");
        if (suggestion.format == "text" || suggestion.format == "workbook")
            return first_point_of_table(result, to, command);
        const auto xy =
            suggestion.format.find("raster") == std::string::npos
                ? numbers_of_geometries(ok("ogrinfo -al -q " + result))
                : pair_in(ok("gdalinfo " + result), R"(Origin = \(([-0-9.]+),([-0-9.]+))");
        if (zone.empty())
            return {xy.at(1), xy.at(0), 0};
        return unproject({"sirgas2000", zone, xy.at(0), xy.at(1)});
    }

    std::map<std::string, Known> known = read_known();

  private:
    static std::vector<double> pair_in(const std::string &text, const std::string &pattern) {
        std::smatch match;
        if (!std::regex_search(text, match, std::regex(pattern)))
            throw std::runtime_error("no point in " + text);
        return {std::stod(match[1]), std::stod(match[2])};
    }

    Point first_point_of_table(const std::string &result, const std::string &to,
                               const std::string &command) const {
        const std::string sheet = value_of("--sheet", command);
        const bool names_a_sheet = !sheet.empty() && fs::path(result).extension() != ".csv";
        const auto xy = pair_in(ok("sgb transform " + result + " --from " + to +
                                   " --to sirgas2000 --output-format geojson " +
                                   (names_a_sheet ? "--sheet " + sheet : "") + " 2>&1 || true"),
                                R"("coordinates": *\[([-0-9.]+), *([-0-9.]+))");
        return {xy.at(1), xy.at(0), 0};
    }
};

// The first tells SAD69's two published translations apart, which differ by 0.7 m. A raster that
// goes from UTM to degrees is turned, so the corner of its new grid is not the old one's.
double most_metres(const Suggestion &suggestion) {
    const bool is_turned = suggestion.format.find("raster") != std::string::npos &&
                           value_of("--to", suggestion.command) == "sirgas2000";
    return is_turned ? 3 : 0.05;
}

TEST_P(Suggestions, GiveTheRightPointOrAListedRefusal) {
    size_t converted = 0;
    for (const Suggestion &suggestion : inspect_the_inputs()) {
        const std::string command = fill_in(suggestion.command, words_for(suggestion.path));
        SCOPED_TRACE(suggestion.command + "\n" + command);
        if (command.empty()) {
            EXPECT_THAT(suggestion.codes, Not(testing::IsEmpty())) << "a blank has no reason";
            continue;
        }
        const std::string refusal = refusal_of(command);
        if (!refusal.empty()) {
            EXPECT_THAT(suggestion.codes, testing::Contains(refusal));
            continue;
        }
        const auto &own = known[suggestion.path].points;
        Point found = {};
        EXPECT_NO_THROW(found = first_point(suggestion, command));
        EXPECT_LT(metres_from_nearest(found, own.empty() ? known["*"].points : own),
                  most_metres(suggestion))
            << "the result starts at " << print_points({found});
        converted++;
    }
    EXPECT_GT(converted, 0U);
}

INSTANTIATE_TEST_SUITE_P(Folder, Suggestions,
                         testing::Values("tests/tables", "tests/layers", "tests/workbooks",
                                         "data/examples"),
                         [](const auto &test) { return fs::path(test.param).filename().string(); });

} // namespace
