#include "support/shell.h"

#include "support/advice.h"

#include <cmath>
#include <cstdlib>
#include <fstream>
#include <sstream>
#include <sys/wait.h>
#include <unistd.h>

namespace fs = std::filesystem;

namespace {

const char *const system_programs = "/usr/bin";

// The folder of the cs2cs that belongs to the libproj that was built against.
fs::path proj_programs() {
    const fs::path beside_the_library = fs::path(PROJ_LIBRARY).parent_path().parent_path() / "bin";
    return fs::exists(beside_the_library / "cs2cs") ? beside_the_library : system_programs;
}

std::string exports_for_proj_programs() {
    const fs::path programs = proj_programs();
    const fs::path python_folder = fs::exists(programs / "python3") ? programs : system_programs;
    std::string exports = "export PROJ_PROGRAMS=" + quoted_for_shell(programs) +
                          " PYTHON=" + quoted_for_shell(python_folder / "python3") + "\n";
    if (programs != system_programs)
        exports += "export PATH=$PROJ_PROGRAMS:$PATH\n";
    return exports;
}

// For a shell in the test's folder.
std::string environment() {
    return exports_for_proj_programs() +
           "unset PROJ_DATA PROJ_LIB PROJ_AUX_DB XDG_CACHE_HOME XDG_DATA_HOME XDG_CONFIG_HOME\n"
           "unset LANGUAGE SGB_LANG\n"
           "export SOURCE=" +
           quoted_for_shell(SOURCE_DIR) + " BUILD=" + quoted_for_shell(BUILD_DIR) +
           " GRIDS=" + quoted_for_shell(GRID_DIR) + " PROJ_DB=" + quoted_for_shell(PROJ_DB) +
           "\nexport HOME=$PWD/home PATH=$BUILD/bin:$PATH SGB_CACHE_DIR=$BUILD/tests/cache "
           "PROJ_NETWORK=OFF LC_ALL=C.UTF-8\n"
           "export ASAN_OPTIONS=exitcode=99:verify_asan_link_order=0 UBSAN_OPTIONS=exitcode=99\n"
           "set -e -o pipefail; shopt -s inherit_errexit\n";
}

// Activating a conda environment names its data folders and switches PROJ's network on. Neither
// may reach a test, whether it calls PROJ itself or starts a program.
class PlainEnvironment : public testing::Environment {
    void SetUp() override {
        for (const char *name : {"PROJ_DATA", "PROJ_LIB", "PROJ_AUX_DB", "GDAL_DATA",
                                 "GDAL_DRIVER_PATH", "CPL_ZIP_ENCODING"})
            unsetenv(name);
        setenv("PROJ_NETWORK", "OFF", 1);
        setenv("SGB_LANG", "en", 1); // for the module, in the tests' own process
    }
};

const testing::Environment *const plain_environment =
    testing::AddGlobalTestEnvironment(new PlainEnvironment);

} // namespace

void Shell::SetUp() {
    std::string pattern = (fs::temp_directory_path() / "sgb-test-XXXXXX").string();
    ASSERT_NE(mkdtemp(pattern.data()), nullptr);
    folder = fs::canonical(pattern);
    fs::create_directory(folder / "home");
}

void Shell::TearDown() {
    std::error_code ignored;
    fs::remove_all(folder, ignored);
}

int run_bash(const std::string &script) {
    const pid_t child = fork();
    if (child == 0) {
        execlp("bash", "bash", "-c", script.c_str(), nullptr);
        _exit(127);
    }
    int status = 0;
    waitpid(child, &status, 0);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

Result Shell::run(const std::string &command, const std::string &input) const {
    const fs::path trace = folder.string() + ".trace";
    write(".in", input);
    const int status = run_bash("cd " + quoted_for_shell(folder) + " && exec <.in >.out 2>.err\n" +
                                environment() + tracing_to(trace) + command);
    Result result = {status, read(".out"), read(".err")};
    const auto call = status == 0 ? std::nullopt : last_call_of_sgb(read_file(trace));
    fs::remove(trace);
    if (call)
        follow_advice(folder, environment(), *call, result.err);
    return result;
}

std::string Shell::ok(const std::string &command, const std::string &input) const {
    const Result result = run(command, input);
    EXPECT_EQ(result.status, 0) << command << "\n" << result.out.substr(0, 2000) << result.err;
    return result.out;
}

void Shell::refused(const std::string &command, int status, const std::string &cause,
                    const std::string &input) const {
    const Result result = run(command, input);
    EXPECT_EQ(result.status, status) << command << "\n" << input.substr(0, 500) << result.err;
    EXPECT_THAT(result.err, HasSubstr(cause)) << command << "\n" << input.substr(0, 500);
}

Points Shell::through(const std::string &command, const Points &points) const {
    Points answers;
    for (const auto &line : split(ok(command, print_points(points)), '\n')) {
        Point point{};
        std::istringstream words(line);
        if (!(words >> point[0] >> point[1] >> point[2]))
            point = {NAN, NAN, NAN};
        answers.push_back(point);
    }
    EXPECT_EQ(answers.size(), points.size()) << command;
    answers.resize(points.size(), {NAN, NAN, NAN});
    return answers;
}

void Shell::write(const std::string &name, const std::string &content) const {
    std::ofstream(folder / name, std::ios::binary) << content;
}

std::string Shell::read(const std::string &name) const {
    return read_file(folder / name);
}

std::string read_file(const fs::path &path) {
    std::ostringstream content;
    content << std::ifstream(path, std::ios::binary).rdbuf();
    return content.str();
}

std::vector<std::string> split(const std::string &text, char separator) {
    std::vector<std::string> parts;
    std::istringstream stream(text);
    for (std::string part; std::getline(stream, part, separator);)
        parts.push_back(part);
    return parts;
}

std::string replaced(std::string text, const std::string &from, const std::string &to) {
    for (size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
        text.replace(at, from.size(), to);
    return text;
}

std::string quoted_for_shell(const std::string &word) {
    std::string quoted = "'";
    for (const char c : word)
        quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
    return quoted + "'";
}

std::string print_points(const Points &points, const std::string &separator) {
    std::ostringstream text;
    text.precision(12);
    for (const auto &p : points)
        text << std::fixed << p[0] << separator << p[1] << separator << p[2] << "\n";
    return text.str();
}

std::vector<std::vector<std::string>> csv_rows(const std::string &text) {
    std::vector<std::vector<std::string>> rows;
    for (const auto &line : split(text, '\n'))
        if (!line.empty() && line[0] != '#')
            rows.push_back(split(line + ",", ','));
    if (!rows.empty())
        rows.erase(rows.begin());
    return rows;
}

Points csv_points(const std::string &text, size_t first_column) {
    Points points;
    for (const auto &row : csv_rows(text))
        points.push_back({std::stod(row.at(first_column)), std::stod(row.at(first_column + 1)),
                          row.size() > first_column + 2 ? std::stod(row[first_column + 2]) : 0});
    return points;
}

std::string example_file(const std::string &name) {
    return read_file(SOURCE_DIR "/data/examples/" + name);
}

bool in_ci() {
    const char *value = std::getenv("CI");
    return value != nullptr && *value != '\0';
}
