#include "app/network/reply_reader.h"

#include "app/network/http_client.h"

#include <QTemporaryFile>

namespace hodos {

namespace {

/// A reply without a stated length can end early with no error from the connection.
bool endsInMidRow(const QByteArray& body) {
    const QByteArray last = body.mid(body.lastIndexOf('\n') + 1);
    return !last.isEmpty() && !last.startsWith('#') &&
           last.count('|') < body.left(body.indexOf('\n')).count('|');
}

/// USGS answers a search that finds nothing with status 200 and a header at most.
bool hasNoRows(const QByteArray& body) {
    return std::ranges::all_of(body.left(10'000).split('\n'), [](const QByteArray& line) {
        return line.trimmed().isEmpty() || line.startsWith('#');
    });
}

} // namespace

Contents readReply(const QByteArray& body, std::initializer_list<const Format*> formats,
                   const std::string& subject, Diagnostics& diagnostics) {
    if (hasNoRows(body)) {
        return {};
    }
    QTemporaryFile file;
    if (!file.open() || file.write(body) != body.size() || !file.flush()) {
        throw FetchError("its reply cannot be held in the temporary folder: " +
                         file.errorString().toStdString());
    }
    try {
        Source source(file.filesystemFileName());
        const auto* format =
            std::ranges::find_if(formats, [&](const Format* each) { return each->recognises(source); });
        if (format == formats.end()) {
            throw Error("it is not " + std::string((*formats.begin())->name));
        }
        if (body.startsWith('#') && endsInMidRow(body)) {
            throw Error("it ends in the middle of a row");
        }
        Contents contents = readAs(**format, source);
        for (Diagnostic diagnostic : source.diagnostics()) {
            if (*format == &miniSeedFormat &&
                (diagnostic.cause.find("cut off") != std::string::npos ||
                 diagnostic.cause.find("no whole record") != std::string::npos)) {
                throw Error("it ends in the middle of a record, or holds something else");
            }
            diagnostic.file = subject;
            diagnostics.push_back(std::move(diagnostic));
        }
        return contents;
    } catch (const Error& error) {
        throw FetchError(std::string("its reply cannot be read: ") + error.what());
    }
}

} // namespace hodos
