// Reading a file makes no request, writes nothing, and stays in the file's folder.
#include "support/gis.h"
#include "support/snapshot.h"

#include <netinet/in.h>
#include <sys/socket.h>
#include <unistd.h>

namespace {

// A port on loopback, which counts connections and answers none.
class Listener {
  public:
    Listener() : fd(socket(AF_INET, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0)) {
        sockaddr_in address{};
        socklen_t size = sizeof address;
        address.sin_family = AF_INET;
        address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
        auto *generic = reinterpret_cast<sockaddr *>(&address);
        if (bind(fd, generic, size) == 0 && listen(fd, SOMAXCONN) == 0 &&
            getsockname(fd, generic, &size) == 0)
            port = std::to_string(ntohs(address.sin_port));
    }
    Listener(const Listener &) = delete;
    Listener &operator=(const Listener &) = delete;
    ~Listener() {
        close(fd);
    }

    int new_connections() const {
        int count = 0;
        for (int peer = 0; (peer = accept(fd, nullptr, nullptr)) >= 0; count++)
            close(peer);
        return count;
    }

    std::string port;

  private:
    int fd;
};

class LocalReading : public Gis {
  protected:
    void SetUp() override {
        Gis::SetUp();
        ASSERT_NE(listener.port, "");
        ok("mkdir in; cp \"$SOURCE\"/tests/inputs/reaching-out/* in; sed -i s/PORT/" +
           listener.port + "/g in/*; cp \"$SOURCE\"/tests/inputs/outputs/* .");
    }

    // Nothing stands between a program and the listener, and none waits long for it.
    static std::string direct(const std::string &command) {
        return "export no_proxy='*' NO_PROXY='*' GDAL_HTTP_TIMEOUT=1; " + command;
    }

    // Runs both commands, and returns what transform did.
    Result expect_no_effects(const std::string &file, const std::string &result) const {
        const Snapshot before = snapshot_of(folder / "in");
        EXPECT_LE(run(direct("sgb inspect in/" + file)).status, 1) << file;
        Result transformed =
            run(direct("sgb transform in/" + file + " --to sirgas2000 -o " + result));
        EXPECT_EQ(listener.new_connections(), 0) << file;
        EXPECT_EQ(differences(snapshot_of(folder / "in"), before), "") << file;
        return transformed;
    }

    void expect_refusal(const std::string &file, const std::string &result,
                        const std::string &cause) const {
        const Result transformed = expect_no_effects(file, result);
        EXPECT_EQ(transformed.status, 1) << file;
        EXPECT_THAT(transformed.err, HasSubstr(cause));
        EXPECT_FALSE(std::filesystem::exists(folder / result));
    }

    void write_raster_vrt(const std::string &name, const std::string &source) const {
        write("in/" + name, std::regex_replace(read("inner.vrt"), std::regex("plain.tif"), source));
    }

    Listener listener;
};

TEST_F(LocalReading, TheListenerHearsGdalByItself) {
    run(direct("ogrinfo in/net-vector-named.shp -al"));
    EXPECT_GT(listener.new_connections(), 0);
}

TEST_F(LocalReading, NoFileMakesARequest) {
    const std::string address = "http://127.0.0.1:" + listener.port + "/a.tif";
    expect_refusal("crs-link.geojson", "r.gpkg", "which sgb does not understand");
    expect_refusal("net-vector-named.shp", "r.gpkg", "is a VRT under another name");
    ok("cp in/net-vector-named.shp in/net.vrt");
    expect_refusal("net.vrt", "r.gpkg", "sgb reads nothing from a network");
    for (const std::string prefix : {"", "/vsicurl/", "/vsizip//vsicurl/", "WMS:"}) {
        write_raster_vrt("net.vrt", prefix + address);
        expect_refusal("net.vrt", "r.tif", "sgb reads nothing from a network");
        refused(direct("sgb transform in/net.vrt --to sirgas2000 -o r.tif --follow-references"), 1,
                "sgb reads nothing from a network");
    }
    write("in/service.xml", "<GDAL_WMS><Service name=\"TileService\"><ServerUrl>" + address +
                                "</ServerUrl></Service></GDAL_WMS>");
    expect_refusal("service.xml", "r.tif", "is not a text file, a workbook or a whole file");
    EXPECT_EQ(expect_no_effects("wfs.gml", "r.gpkg").status, 0);
}

TEST_F(LocalReading, AGridThatProjCouldFetchIsNotFetched) {
    ok("cp lote.* in");
    const std::string online =
        "PROJ_NETWORK=ON PROJ_NETWORK_ENDPOINT=http://127.0.0.1:" + listener.port + " timeout 20 ";
    ok(direct(online + "sgb inspect in/lote.shp"));
    ok(direct(online + "sgb transform in/lote.shp --to sirgas2000 -o r.shp"));
    run(direct(online + "sgb transform in/lote.shp --to sirgas2000 --via EPSG:5528 -o r.shp"));
    EXPECT_EQ(listener.new_connections(), 0);
}

TEST_F(LocalReading, AVrtUnderAnotherNameIsRefused) {
    expect_refusal("raw.tif", "r.tif", "is a VRT under another name");
    write_raster_vrt("outer.vrt", "raw.tif");
    expect_refusal("outer.vrt", "r.tif", "is a VRT under another name");
}

TEST_F(LocalReading, AReferenceOutOfTheFolderNeedsLeave) {
    ok("ln -s ../plain.tif in/link.tif; mkdir in/below; cp plain.tif in/below");
    for (const std::string &source :
         {std::string("../plain.tif"), (folder / "plain.tif").string(), std::string("link.tif")}) {
        write_raster_vrt("out.vrt", source);
        expect_refusal("out.vrt", "r.tif",
                       "outside its own folder. If you trust the file, add --follow-references");
        ok("sgb transform in/out.vrt --to sirgas2000 -o allowed.tif --follow-references");
        EXPECT_EQ(ok("sgb inspect --json --follow-references in/out.vrt | jq -r '.[0].datum'"),
                  "sad69\n");
    }
    write_raster_vrt("near.vrt", "below/plain.tif");
    EXPECT_EQ(expect_no_effects("near.vrt", "r.tif").status, 0);
    EXPECT_EQ(expect_no_effects("link.tif", "r.tif").status, 0);
}

TEST_F(LocalReading, NothingIsWrittenBesideTheInput) {
    ok("ogr2ogr in/a.gml lote.shp -dsco XSISCHEMA=OFF; cp projeto.gpkg in/wal.gpkg\n"
       "sqlite3 in/wal.gpkg 'PRAGMA journal_mode=WAL'; gdal_translate -q plain.tif in/a.png");
    EXPECT_EQ(expect_no_effects("a.gml", "r.gpkg").status, 0);
    EXPECT_EQ(expect_no_effects("wal.gpkg", "r.gpkg").status, 0);
    EXPECT_EQ(expect_no_effects("a.png", "r.tif").status, 0);
}

} // namespace
