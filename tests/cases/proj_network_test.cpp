// PROJ's network is off in the library, whatever the user's settings say.
#include "support/shell.h"

#include <arpa/inet.h>
#include <atomic>
#include <sys/socket.h>
#include <thread>
#include <unistd.h>

namespace {

// Listens on a free port of the loopback interface. It counts connections, and closes each at once.
class ProjNetwork : public Shell {
  protected:
    void SetUp() override {
        Shell::SetUp();
        sockaddr_in address{};
        address.sin_family = AF_INET;
        address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
        socklen_t size = sizeof address;
        listener = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
        ASSERT_EQ(bind(listener, reinterpret_cast<sockaddr *>(&address), size), 0);
        ASSERT_EQ(listen(listener, 8), 0);
        ASSERT_EQ(getsockname(listener, reinterpret_cast<sockaddr *>(&address), &size), 0);
        url = "http://127.0.0.1:" + std::to_string(ntohs(address.sin_port));
        server = std::thread([this] { serve(); });
    }

    void TearDown() override {
        shutdown(listener, SHUT_RDWR);
        if (server.joinable())
            server.join();
        close(listener);
        Shell::TearDown();
    }

    // Each way of switching the network on, with the listener as its only address.
    std::vector<std::string> settings() const {
        const std::string local = "export no_proxy='*' PROJ_NETWORK_ENDPOINT=" + url + "; ";
        return {local + "export PROJ_NETWORK=ON; ",
                local + "unset PROJ_NETWORK; export PROJ_USER_WRITABLE_DIRECTORY=$PWD; "
                        "printf '[general]\\nnetwork = on\\n' > proj.ini; "};
    }

    std::string url;
    std::atomic<int> connections = 0;

  private:
    void serve() {
        for (int client = accept(listener, nullptr, nullptr); client >= 0;
             client = accept(listener, nullptr, nullptr)) {
            connections++;
            close(client);
        }
    }

    int listener = -1;
    std::thread server;
};

TEST_F(ProjNetwork, NoGridIsFetchedWhereProjItselfWouldFetchOne) {
    const std::string bound = "'+proj=longlat +ellps=intl +nadgrids=" + url + "/shift.tif'";
    const std::vector<std::string> requests = {
        "--from " + bound + " --to wgs84",
        "--from sad69 --to sirgas2000 --orthometric in --geoid absent.tif"};
    for (const std::string &setting : settings()) {
        connections = 0;
        for (const std::string &request : requests)
            refused(setting + "sgb transform " + request, 1, "grid", "-20 -47 700\n");
        EXPECT_EQ(connections, 0) << setting;
        run(knowing_its_grids + setting + "cct +proj=vgridshift +grids=absent.tif",
            "-47 -20 700\n");
        EXPECT_GT(connections, 0) << setting;
    }
}

} // namespace
