// Rasters for the tests of the command and of the plugin.
#pragma once

#include "support/gis.h"
#include "support/python.h"

#include <iomanip>
#include <sstream>

class RasterFiles : public Gis {
  protected:
    void SetUp() override {
        Gis::SetUp();
        ok("cp \"$SOURCE\"/tests/inputs/rasters/* .");
    }

    // Runs a function of tests/support/rasters.py.
    std::string raster_tool(const std::string &arguments) const {
        return ok(system_python("support/rasters.py") + arguments);
    }

    // The middle of the pixels that have the highest value, and a pixel's width.
    Point brightest_in(const std::string &file) const {
        return csv_points("x,y,size\n" + raster_tool("brightest " + file), 0).at(0);
    }

    std::string info(const std::string &file, const std::string &query) const {
        return ok("gdalinfo -json " + file + " | jq -c " + quoted_for_shell(query));
    }

    // gcp-six.tif is 100 by 100, and its mark is at pixel (50, 50). Each point is "column row x y".
    void with_points(const std::string &file, const std::vector<std::string> &points,
                     const std::string &flags = "") const {
        std::string command = "gdal_translate -q " + flags;
        for (const auto &point : points)
            command += " -gcp " + point;
        ok(command + " gcp-six.tif " + file);
    }

    // 200 by 200 pixels of 10 m. Its rows bow by 8 pixels, so that the mark in its middle is at
    // 333000 7395000, where an affine model would miss it by 53 m.
    void make_bent_sheet(const std::string &file) const {
        std::vector<std::string> points;
        for (const int column : {-1, 0, 1})
            for (const int row : {-1, 0, 1})
                points.push_back(std::to_string(100 + 100 * column) + " " +
                                 std::to_string(100 + 100 * row) + " " +
                                 std::to_string(333000 + 1000 * column) + " " +
                                 std::to_string(7395000 - 1000 * row + 80 * column * column));
        with_points(file, points, "-outsize 200 200");
    }

    // An .aux.xml as ArcGIS writes it, with arc.tif's CRS and targets and these sources.
    void write_arcgis_sources(const std::string &raster, const std::vector<double> &sources) const {
        std::ostringstream list;
        for (const double number : sources)
            list << "<Double>" << std::setprecision(12) << number << "</Double>";
        write(raster + ".aux.xml",
              std::regex_replace(read("arc.tif.aux.xml"), std::regex("<SourceGCPs.*</SourceGCPs>"),
                                 "<SourceGCPs>" + list.str() + "</SourceGCPs>"));
    }

    // gcp-six.tif with its points in SAD69 / UTM zone 23S, and another CRS for the raster.
    void make_two_crs(const std::string &file) const {
        ok("gdal_translate -q -of VRT gcp-six.tif " + file +
           "; sed -i '1a <SRS>EPSG:22523</SRS>' " + file);
    }
};
