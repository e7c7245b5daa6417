// Whole programs: text to text, start-up, and growth with the number of rows. Files go to the
// current folder.
#include "benchmark.h"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <fcntl.h>
#include <fstream>
#include <iomanip>
#include <spawn.h>
#include <sstream>
#include <stdexcept>
#include <sys/wait.h>
#include <unistd.h>

namespace {

// Runs the words of `command` without a shell, from one file to another.
void execute(const std::string &command, const char *input, const char *output) {
    std::istringstream stream(command);
    std::vector<std::string> words;
    for (std::string word; stream >> word;)
        words.push_back(word);
    std::vector<char *> arguments(words.size() + 1);
    for (size_t i = 0; i < words.size(); i++)
        arguments[i] = words[i].data();
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_addopen(&files, 0, input, O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&files, 1, output, O_WRONLY | O_CREAT | O_TRUNC, 0644);
    posix_spawn_file_actions_addopen(&files, 2, "messages", O_WRONLY | O_CREAT | O_TRUNC, 0644);
    pid_t child = 0;
    int status = -1;
    if (posix_spawnp(&child, arguments[0], &files, nullptr, arguments.data(), environ) == 0)
        waitpid(child, &status, 0);
    posix_spawn_file_actions_destroy(&files);
    if (status != 0)
        throw std::runtime_error("failed: " + command);
}

void write_points(const char *path, bool utm, int millions) {
    const Columns points = random_points(1000000, utm ? in_zone_23s : over_brazil);
    std::string text;
    for (size_t i = 0; i < points[0].size(); i++) {
        std::array<char, 80> line{};
        std::snprintf(line.data(), line.size(), "%.*f %.*f %.3f\n", utm ? 3 : 9, points[0][i],
                      utm ? 3 : 9, points[1][i], points[2][i]);
        text += line.data();
    }
    for (std::ofstream file(path); millions > 0; millions--)
        file << text;
}

Columns read_points(const char *path) {
    Columns points;
    std::ifstream file(path);
    for (double x = 0, y = 0, z = 0; file >> x >> y >> z;) {
        points[0].push_back(x);
        points[1].push_back(y);
        points[2].push_back(z);
    }
    return points;
}

// Removing the last run's output is no part of either program's work.
void clear_outputs() {
    std::remove("out");
}

void text_to_text(const std::string &work, bool utm, const std::string &route,
                  const std::string &peer) {
    write_points("in", utm, 1);
    const std::string ours = "sgb transform " + route + " --threads ";
    auto job = [](const std::string &command) { return [=] { execute(command, "in", "out"); }; };
    const auto times = race(7, {job(ours + "1"), job(ours + "2"), job(peer)}, clear_outputs);
    const Columns theirs = read_points("out");
    for (const char *threads : {"1", "2"}) {
        execute(ours + threads, "in", "out");
        require_agreement(work, read_points("out"), theirs, utm ? 1 : 111e3, 2e-4);
    }
    print_ratio(work + ", one core", "cs2cs", times[0] * 1e3, times[2] * 1e3, "ms");
    print_ratio(work + ", two cores", "cs2cs", times[1] * 1e3, times[2] * 1e3, "ms");
}

std::string as_dms(double degrees, const char *letters) {
    const long units = std::lround(std::fabs(degrees) * 3600e3);
    std::array<char, 40> text{};
    std::snprintf(text.data(), text.size(), "%ld°%02ld'%02ld.%03ld\"%c", units / 3600000,
                  units / 60000 % 60, units / 1000 % 60, units % 1000,
                  letters[degrees < 0 ? 1 : 0]);
    return text.data();
}

std::string with_thousands(double metres) {
    std::string text = std::to_string(std::lround(metres * 1000));
    text.insert(text.size() - 3, ",");
    for (size_t at = text.size() - 4; at > 3; at -= 3)
        text.insert(at - 3, ".");
    return text;
}

// cs2cs reads no table, so it gets the same points with spaces between them, and the other cells
// after.
void write_table(bool utm) {
    const Columns points = random_points(1000000, utm ? in_zone_23s : over_brazil);
    std::ofstream table("in"), plain("peer");
    table << (utm ? "ponto;E;N;obs\n" : "ponto;latitude;longitude\n");
    plain << std::fixed << std::setprecision(3);
    for (size_t i = 0; i < points[0].size(); i++) {
        const double x = std::round(points[0][i] * 1000) / 1000,
                     y = std::round(points[1][i] * 1000) / 1000;
        const std::string id = "P" + std::to_string(i), remark = "\"marco; lote 12\"";
        const std::string lat = as_dms(points[0][i], "NS"), lon = as_dms(points[1][i], "EW");
        if (utm) {
            table << id << ';' << with_thousands(x) << ';' << with_thousands(y) << ';' << remark
                  << '\n';
            plain << x << ' ' << y << " 0 " << id << ' ' << remark << '\n';
        } else {
            table << id << ';' << lat << ';' << lon << '\n';
            plain << lat << ' ' << lon << " 0 " << id << '\n';
        }
    }
}

// Both results are read back as plain numbers, ours through a route that moves nothing.
void table_to_table(const std::string &work, bool utm, const std::string &from,
                    const std::string &to, const std::string &codes) {
    write_table(utm);
    const std::string ours = "sgb transform --threads 1 --from " + from + " --to " + to;
    const auto times = race(
        7,
        {[&] { execute(ours, "in", "out"); },
         [&] { execute("cs2cs " + std::string(utm ? "-d 4 " : "-W6 ") + codes, "peer", "out"); }},
        clear_outputs);
    execute(ours, "in", "out");
    execute("sgb transform --output-format csv --from " + to + " --to " + to, "out", "clean");
    execute("awk -F, NR>1{print$2,$3,0}", "clean", "ours");
    execute("cs2cs -d 10 " + codes, "peer", "out");
    execute("awk {print$1,$2,0}", "out", "theirs");
    require_agreement(work, read_points("ours"), read_points("theirs"), utm ? 1 : 111e3, 2e-4);
    print_ratio(work + ", one core", "cs2cs", times[0] * 1e3, times[1] * 1e3, "ms");
}

// Lots of 40 vertices each, with two attributes.
void write_shapefile(size_t vertices) {
    const size_t corners = 40;
    const Columns centres = random_points(vertices / corners, in_zone_23s);
    std::ofstream file("lots.csv");
    file << std::fixed << std::setprecision(3) << "lote,bairro,WKT\n";
    for (size_t i = 0; i < centres[0].size(); i++) {
        file << i << ",Centro,\"POLYGON((";
        for (size_t corner = 0; corner < corners; corner++) {
            const double angle =
                -2 * M_PI * static_cast<double>(corner % (corners - 1)) / (corners - 1);
            file << (corner ? "," : "") << centres[0][i] + 20 * std::cos(angle) << ' '
                 << centres[1][i] + 20 * std::sin(angle);
        }
        file << "))\"\n";
    }
    file.close();
    execute("ogr2ogr -a_srs EPSG:29193 -oo KEEP_GEOM_COLUMNS=NO lots.shp lots.csv", "/dev/null",
            "out");
}

// Those of every hundredth lot.
Columns read_vertices(const std::string &shapefile) {
    execute("ogr2ogr -f CSV -lco GEOMETRY=AS_WKT -where FID%100=0 /vsistdout/ " + shapefile,
            "/dev/null", "wkt");
    execute("awk -F[()] NR>1{gsub(/,|$/,\"\\0400\\n\",$3);print$3}", "wkt", "vertices");
    return read_points("vertices");
}

const std::string convert_lots = "transform lots.shp --to sirgas2000/utm23s -o ours.shp";

void shapefile_to_shapefile() {
    write_shapefile(4000000);
    auto job = [](const std::string &command) {
        return [=] { execute(command, "/dev/null", "out"); };
    };
    const auto jobs = {std::function<void()>(job("sgb " + convert_lots)),
                       {job("ogr2ogr -t_srs EPSG:31983 theirs.shp lots.shp")},
                       {job("ogr2ogr copy.shp lots.shp")}};
    const auto times =
        race(5, jobs, job("find . ( -name ours.* -o -name theirs.* -o -name copy.* ) -delete"));
    for (const auto &one : jobs)
        one();
    require_agreement("Shapefile", read_vertices("ours.shp"), read_vertices("theirs.shp"), 1, 2e-4);
    print_ratio("the same, a Shapefile of 4 million UTM vertices in 100,000 polygons", "ogr2ogr",
                times[0] * 1e3, times[1] * 1e3, "ms");
    print_ratio("the same", "ogr2ogr, copying only", times[0] * 1e3, times[2] * 1e3, "ms");
}

double median(std::vector<double> values) {
    std::sort(values.begin(), values.end());
    return values[values.size() / 2];
}

void start_up() {
    std::ofstream("in") << "48 2\n";
    execute("sgb run --portable printenv PROJ_DATA", "in", "out");
    std::string patched;
    std::getline(std::ifstream("out"), patched);
    const std::string cs2cs = "cs2cs EPSG:4326 EPSG:2154";
    auto job = [](const std::string &command) { return [=] { execute(command, "in", "out"); }; };
    // The effect is smaller than the machine's drift, so each round is compared within itself.
    std::vector<double> plain, added, slowed;
    for (int round = 0; round < 201; round++) {
        const auto t = race(1, {job(cs2cs), job("sgb run " + cs2cs), job("env " + cs2cs),
                                job("env PROJ_DATA=" + patched + " " + cs2cs)});
        plain.push_back(t[0]);
        added.push_back(t[1] - t[0]);
        slowed.push_back(t[3] / t[2] - 1);
    }
    std::printf("\n| Start-up | Measured |\n| --- | --- |\n");
    std::printf("| `sgb run` adds to cs2cs's %.1f ms | %.1f ms |\n", median(plain) * 1e3,
                median(added) * 1e3);
    std::printf("| our database slows cs2cs, for an unrelated pair | %+.1f%% |\n",
                100 * median(slowed));
}

void print_growth(const std::string &work, const std::string &command) {
    const double time =
        race(5, {[&] { execute("/usr/bin/time -f %M -o memory sgb " + command, "in", "out"); }},
             clear_outputs)[0];
    double kilobytes = 0;
    std::ifstream("memory") >> kilobytes;
    std::printf("| %s | %.2f s | %.1f MB |\n", work.c_str(), time, kilobytes / 1024);
}

void write_pairs(size_t count) {
    const Columns points = random_points(count, over_brazil);
    std::ofstream file("in");
    file << std::fixed << std::setprecision(9) << "src_lat,src_lon,src_h,dst_lat,dst_lon,dst_h\n";
    for (size_t i = 0; i < count; i++)
        file << points[0][i] << ',' << points[1][i] << ',' << points[2][i] << ',' << points[0][i]
             << ',' << points[1][i] + 1e-4 << ','
             << points[2][i] + 0.1 * static_cast<double>(i % 10) << '\n';
}

void growth() {
    std::printf("\n| Growth | Time | Peak memory |\n| --- | --- | --- |\n");
    for (const int millions : {1, 3, 10}) {
        write_points("in", false, millions);
        print_growth("`sgb transform`, two cores, " + std::to_string(millions) + " million rows",
                     "transform --from nswc9z2 --to sad69 --threads 2");
    }
    for (const size_t millions : {1U, 4U, 12U}) {
        write_shapefile(millions * 1000000);
        print_growth("`sgb transform`, a Shapefile of " + std::to_string(millions) +
                         " million vertices",
                     convert_lots);
    }
    for (const size_t thousands : {50U, 100U, 200U}) {
        write_pairs(1000 * thousands);
        print_growth("`sgb fit --model helmert7`, " + std::to_string(thousands) + ",000 pairs",
                     "fit - --from sad69 --to sad69 --model helmert7");
    }
}

} // namespace

void benchmark_programs() {
    unsetenv("LD_PRELOAD"); // the peers are stock PROJ
    unsetenv("PROJ_DATA");
    text_to_text("`sgb transform`, 1 million rows", false, "--from nswc9z2 --to sad69",
                 "sgb run --portable cs2cs -d 10 SGB:1011 SGB:1001");
    text_to_text("the same, UTM to UTM", true, "--from sad69/utm23s --to sirgas2000/utm23s",
                 "cs2cs --3d -d 4 EPSG:29193 EPSG:31983");
    table_to_table("the same, ids and degrees, minutes and seconds", false, "sad69", "sirgas2000",
                   "EPSG:4618 EPSG:4674");
    table_to_table("the same, ids, UTM with thousands marks and a quoted remark", true,
                   "sad69/utm23s", "sirgas2000/utm23s", "EPSG:29193 EPSG:31983");
    shapefile_to_shapefile();
    start_up();
    growth();
}
