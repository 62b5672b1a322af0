#include "listener.hpp"

#include <httplib.h>
#include <sys/stat.h>

#include <array>
#include <atomic>
#include <csignal>

namespace eostar::app::web {
namespace {

constexpr std::size_t most_request_bytes = 32768;
constexpr time_t read_timeout_seconds = 2;
constexpr time_t write_timeout_seconds = 60;

/// Ends early. httplib would read a line or a list of headers to its end before it finds it too long.
class BoundedStream : public httplib::Stream {
 public:
  explicit BoundedStream(httplib::Stream& source) : source_(source) {}

  ssize_t read(char* bytes, std::size_t size) override {
    if (left_ == 0) return 0;
    const ssize_t count = source_.read(bytes, std::min(size, left_));
    if (count > 0) left_ -= static_cast<std::size_t>(count);
    return count;
  }

  ssize_t write(const char* bytes, std::size_t size) override { return source_.write(bytes, size); }
  [[nodiscard]] bool is_readable() const override { return source_.is_readable(); }
  [[nodiscard]] bool is_writable() const override { return source_.is_writable(); }
  [[nodiscard]] socket_t socket() const override { return source_.socket(); }
  void get_remote_ip_and_port(std::string& ip, int& port) const override {
    source_.get_remote_ip_and_port(ip, port);
  }
  void get_local_ip_and_port(std::string& ip, int& port) const override {
    source_.get_local_ip_and_port(ip, port);
  }

 private:
  httplib::Stream& source_;
  std::size_t left_ = most_request_bytes;
};

Request request_from(const httplib::Request& request) {
  const auto header = [&request](const char* name) {
    std::string values;
    for (std::size_t index = 0; index < request.get_header_value_count(name); ++index)
      values += (index == 0 ? "" : ",") + request.get_header_value(name, index);
    return values;
  };
  return {request.method, request.path, request.params, header};
}

void send_response(const Response& response, httplib::Response& target) {
  target.status = response.status;
  for (const auto& [name, value] : response.headers) target.set_header(name, value);
  struct stat facts {};
  if (!response.file || fstat(fileno(response.file.get()), &facts) != 0 || facts.st_size == 0)
    return target.set_content(response.body, response.type);
  const auto send_part = [file = response.file](std::size_t offset, std::size_t, httplib::DataSink& sink) {
    std::array<char, 65536> part{};
    const ssize_t count = pread(fileno(file.get()), part.data(), part.size(), static_cast<off_t>(offset));
    return count > 0 && sink.write(part.data(), static_cast<std::size_t>(count));
  };
  target.set_content_provider(static_cast<std::size_t>(facts.st_size), response.type, send_part);
}

/// For what httplib refuses by itself.
void explain_refusal(const httplib::Request& /*request*/, httplib::Response& response) {
  if (response.body.empty())
    response.set_content(R"({"error": "the request is malformed or too long"})", "application/json");
}

std::atomic<socket_t> listening_socket = INVALID_SOCKET;

/// Requests under way still finish and remove their files, unless the signal comes again.
void stop_on(int signal) {
  struct sigaction action {};
  action.sa_handler = [](int) { shutdown(listening_socket, SHUT_RDWR); };
  action.sa_flags = SA_RESETHAND | SA_RESTART;
  sigaction(signal, &action, nullptr);
}

class HttplibListener : public Listener, private httplib::Server {
 public:
  int bind(int port) override {
    // The default, SO_REUSEPORT, would let a second server take some of the requests.
    set_socket_options([](socket_t socket) {
      const int yes = 1;
      setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
    });
    const std::string loopback = "127.0.0.1";
    const int bound = port == 0 ? bind_to_any_port(loopback) : bind_to_port(loopback, port) ? port : -1;
    listening_socket = svr_sock_.load();
    for (const int signal : {SIGINT, SIGTERM}) stop_on(signal);
    return bound;
  }

  void run(const Responder& respond) override {
    set_error_handler(Handler(explain_refusal));
    // This comes before a body is read.
    set_pre_routing_handler([&respond](const httplib::Request& request, httplib::Response& response) {
      send_response(respond(request_from(request)), response);
      return HandlerResponse::Handled;
    });
    listen_after_bind();
  }

 private:
  /// One request for each connection, so that an unread body is never taken for the next.
  bool process_and_close_socket(socket_t socket) override {
    const auto answer = [this](httplib::Stream& stream) {
      BoundedStream bounded(stream);
      bool is_closed = false;
      return process_request(bounded, true, is_closed, [](httplib::Request& request) {
        request.headers.erase("Accept-Encoding");  // Compressing takes far longer than sending.
        request.ranges.clear();
      });
    };
    const bool is_answered = httplib::detail::process_client_socket(socket, read_timeout_seconds, 0,
                                                                    write_timeout_seconds, 0, answer);
    shutdown(socket, SHUT_RDWR);
    close(socket);
    return is_answered;
  }
};

}  // namespace

extern "C" Listener* eostar_open_listener() { return new HttplibListener(); }

}  // namespace eostar::app::web
