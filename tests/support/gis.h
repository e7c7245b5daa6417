// Makes and reads vector files with GDAL's own programs.
#pragma once

#include "support/shell.h"

#include <regex>

// shared/faults/README.md: 333000 7395000 in SAD69 / UTM zone 23S, as SIRGAS2000.
constexpr double known_lat = -23.54716142, known_lon = -46.63652037;
constexpr double degrees_a_millimetre = 1e-8;

// Every number in the geometries that ogrinfo printed, in order.
inline std::vector<double> numbers_of_geometries(const std::string &dump) {
    const std::regex geometry("^  [A-Z]{5,}[ ZM]* \\(\\(*[-0-9A-Z].*\\)$"),
        number("-?[0-9][0-9.e+-]*");
    std::vector<double> all;
    for (const auto &line : split(dump, '\n')) {
        if (!std::regex_match(line, geometry))
            continue;
        for (std::sregex_iterator at(line.begin(), line.end(), number), end; at != end; ++at)
            all.push_back(std::stod(at->str()));
    }
    return all;
}

class Gis : public Shell {
  protected:
    // `rows` is CSV with a column WKT.
    void make(const std::string &file, const std::string &rows,
              const std::string &flags = "-a_srs EPSG:29193") const {
        write("rows.csv", rows);
        ok("ogr2ogr " + flags + " -oo KEEP_GEOM_COLUMNS=NO " + quoted_for_shell(file) +
           " rows.csv; rm rows.csv");
    }

    std::string dump(const std::string &file) const {
        return ok("ogrinfo -al -q " + file);
    }

    std::vector<double> numbers(const std::string &file) const {
        return numbers_of_geometries(dump(file));
    }

    void expect_the_known_point(const std::string &file) const {
        const auto xy = numbers(file);
        ASSERT_GE(xy.size(), 2U) << file;
        EXPECT_NEAR(xy[0], known_lon, degrees_a_millimetre) << file;
        EXPECT_NEAR(xy[1], known_lat, degrees_a_millimetre) << file;
    }
};
