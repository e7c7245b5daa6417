// Every CRS in proj.db on one of Brazil's old datums, against the usual targets.
#pragma once

#include "support/shell.h"

constexpr std::array<const char *, 8> common_targets = {"EPSG:4674", "EPSG:4326", "EPSG:5880",
                                                        "EPSG:3857", "EPSG:4989", "EPSG:4988",
                                                        "EPSG:9000", "EPSG:9990"};

class OldSystems : public Shell {
  protected:
    // `client` runs under sgb run. For each line "FROM TO X Y Z", in the axis order of the CRSs, it
    // prints one line: the point in TO, or anything else for a failure.
    void expect_no_point_unshifted(const std::string &target, const std::string &client) const;
};
