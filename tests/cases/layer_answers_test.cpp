// Each answer in tests/layers and tests/advice. The former's README describes the steps. GDAL's own
// programs make the inputs and read the results.
#include "support/answers.h"
#include "support/gis.h"

#include <sstream>

namespace {

struct Place {
    std::string file;
    double x = 0, y = 0, tolerance = 0;
};

// FILE at X Y within TOLERANCE
Place place_in(const std::string &argument) {
    Place place;
    std::string at, within;
    EXPECT_TRUE(std::istringstream(argument) >> place.file >> at >> place.x >> place.y >> within >>
                place.tolerance);
    return place;
}

class LayerAnswers : public Answers {
  protected:
    LayerAnswers() {
        steps["make"] = [this](const std::string &arguments) {
            ok("ogr2ogr -oo KEEP_GEOM_COLUMNS=NO " + arguments);
        };
        steps["layer"] = [this](const std::string &file) { look_at(dump(file)); };
        steps["numbers"] = [this](const std::string &file) { look_at(listed_numbers(file)); };
        steps["starts"] = [this](const std::string &place) { expect_start(place_in(place)); };
        steps["corner"] = [this](const std::string &place) { expect_corner(place_in(place)); };
        steps["alike"] = [this](const std::string &files) {
            const auto pair = split(files, ' ');
            EXPECT_EQ(all_but_x_and_y(pair.at(0)), all_but_x_and_y(pair.at(1)));
        };
    }

  private:
    std::string dump(const std::string &file) const {
        return ok("ogrinfo -al -q " + file);
    }

    // One line for each geometry.
    std::string listed_numbers(const std::string &file) const {
        std::ostringstream list;
        list.precision(15);
        for (const auto &line : split(dump(file), '\n')) {
            const auto numbers = numbers_of_geometries(line);
            for (size_t i = 0; i < numbers.size(); i++)
                list << numbers[i] << (i + 1 < numbers.size() ? "," : "\n");
        }
        return list.str();
    }

    std::string all_but_x_and_y(const std::string &file) const {
        const std::regex x_and_y(R"(([(,])-?[0-9.]+ -?[0-9.]+)"), record("(  SGB_.*|Metadata:)\n");
        return std::regex_replace(std::regex_replace(dump(file), record, ""), x_and_y, "$1X Y");
    }

    void expect_start(const Place &place) const {
        const auto numbers = numbers_of_geometries(dump(place.file));
        ASSERT_GE(numbers.size(), 2U);
        EXPECT_NEAR(numbers[0], place.x, place.tolerance);
        EXPECT_NEAR(numbers[1], place.y, place.tolerance);
    }

    void expect_corner(const Place &place) const {
        const auto corner =
            split(ok("gdalinfo -json " + place.file + " | jq '.geoTransform[0,3]'"), '\n');
        EXPECT_NEAR(std::stod(corner.at(0)), place.x, place.tolerance);
        EXPECT_NEAR(std::stod(corner.at(1)), place.y, place.tolerance);
    }
};

TEST_P(LayerAnswers, Hold) {
    follow_the_answer();
}

INSTANTIATE_TEST_SUITE_P(File, LayerAnswers, testing::ValuesIn(answers_in("layers")),
                         name_of_answer);
INSTANTIATE_TEST_SUITE_P(Advice, LayerAnswers, testing::ValuesIn(answers_in("advice")),
                         name_of_answer);

} // namespace
