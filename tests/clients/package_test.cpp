// Installed and packaged, away from the checkout and with the build tree gone.
#include "support/recipes.h"

namespace {

const char *const shifted = "-19.9994845\t-46.9993351";
const std::string probe = "echo -20 -47 700 | cs2cs -d 7 EPSG:4276 EPSG:4618";

class Package : public Recipes {
  protected:
    // A repository of the tracked files as they are now, so that uncommitted work is tested too.
    void make_repository() const {
        ok("mkdir origin && git -C \"$SOURCE\" ls-files -z | tar -C \"$SOURCE\" --null -T - -c | "
           "tar -C origin -x && cd origin && "
           "git init -q && git add -A && git -c user.name=test -c user.email=test@localhost commit "
           "-qm copy");
    }

    std::string in_debian(const std::string &script) const {
        write("debian/script", script);
        return ok("\"$SOURCE/scripts/debian.sh\" enter debian bash -eo pipefail /script");
    }
};

TEST_F(Package, InstallsToAnyPrefixAndLinks) {
    NEEDS(has("git -C \"$SOURCE\" ls-files && command -v man"), "a git checkout and man");
    make_repository();
    ok("cmake -S origin -B tree -DSGB_TESTS=OFF && cmake --build tree -j2 && cmake --install tree "
       "--prefix \"$PWD/first\" && "
       "rm -r tree origin && mv first prefix");
    const std::string path =
        "PATH=$PWD/prefix/bin:/usr/bin:/bin; export SGB_CACHE_DIR=$PWD/cache; ";
    EXPECT_THAT(ok(path + "sgb run bash -c '" + probe + "; cs2cs -l'"),
                testing::AllOf(HasSubstr(shifted), HasSubstr("molodensky_sgb")));
    EXPECT_EQ(ok("nm -D --defined-only prefix/lib/libsgb.so.0 | awk '{ print $3 }' | sort"),
              ok("grep -oP '^SGB_API .*?\\Ksgb_\\w+(?=\\()' prefix/include/sgb.h | sort"));
    EXPECT_THAT(ok("man --warnings -l prefix/share/man/man1/sgb.1 2>&1"),
                testing::AllOf(HasSubstr("--swap-axes"), Not(HasSubstr("warning:"))));
    EXPECT_EQ(ok(path + ". prefix/share/bash-completion/completions/sgb; try() { COMP_WORDS=(sgb "
                        "\"$@\"); COMP_CWORD=$#; _sgb; echo ${COMPREPLY[@]}; }; "
                        "try tr; try transform --sw; try export --from nwl"),
              "transform\n--swap-axes\nnwl10d nwl9d\n");
    const std::string extract = "block() { sed -n \"/^\\`\\`\\`$1\\$/,/^\\`\\`\\`\\$/p\" "
                                "\"$SOURCE/docs/library.md\" | grep -v '^```'; }; "
                                "block c > main.c; block cmake > CMakeLists.txt; ";
    follow("docs/library.md", "Linking",
           path + extract +
               "export CMAKE_PREFIX_PATH=$PWD/prefix PKG_CONFIG_PATH=$PWD/prefix/lib/pkgconfig "
               "LD_LIBRARY_PATH=$PWD/prefix/lib");
}

// One fresh Debian serves in turn for the clone, the package, an upgrade of PROJ and the removal.
TEST_F(Package, OnAFreshDebianThroughAnUpgradeOfProj) {
    NEEDS(has("test $(id -u) = 0 && command -v debootstrap && git -C \"$SOURCE\" ls-files"),
          "root, debootstrap and a git checkout");
    make_repository();
    ok("\"$SOURCE/scripts/debian.sh\" create debian bookworm && git clone -q "
       "\"file://$PWD/origin\" debian/clone");
    ASSERT_THAT(in_debian("cd /clone; scripts/demo.sh; scripts/package.sh; mv build-package/*.deb "
                          "/; cd /; rm -r clone"),
                HasSubstr("Largest difference"));

    const std::string digest =
        "sha256sum /usr/share/proj/* /usr/lib/*/libproj.so.*; dpkg --verify proj-data; ";
    const std::string before = in_debian(digest);
    EXPECT_THAT(in_debian("apt-get install -y /proj-sgb*.deb; test -s "
                          "/usr/share/proj-sgb/sgb.html; useradd -m user; su user -c 'sgb "
                          "doctor; sgb run bash -c \"" +
                          probe + "\"'"),
                HasSubstr(shifted));
    EXPECT_EQ(in_debian("apt-get purge -y proj-sgb >&2; test ! -e /var/lib/proj-sgb; " + digest),
              before);

    // These exports have no line to refresh them: they stand for a running shell or server.
    const std::string as_before =
        ". /exports; " + probe + "; echo -20 -47 | cs2cs -d 4 EPSG:4618 EPSG:4674";
    in_debian(
        "apt-get install -y /proj-sgb*.deb; su user -c 'sgb env' | grep '^export' > /exports");
    in_debian("sed -i s/bookworm/trixie/ /etc/apt/sources.list; apt-get update; apt-get install -y "
              "--no-install-recommends proj-bin proj-data");
    EXPECT_THAT(in_debian("cs2cs 2>&1 || true"), HasSubstr("Rel. 9.6"));
    EXPECT_THAT(in_debian(as_before), testing::AllOf(HasSubstr(shifted), HasSubstr("-20.0005")));
    EXPECT_THAT(in_debian("su user -c 'sgb doctor'"), HasSubstr("ok    native"));
    EXPECT_THAT(in_debian("apt-get remove -y proj-sgb; " + as_before),
                testing::AllOf(HasSubstr("-20.0000000"), HasSubstr("-20.0005")));
}

} // namespace
