#include <igh/digest/cryptopp.hpp>
#include <igh/digest/hex.hpp>

#define CRYPTOPP_ENABLE_NAMESPACE_WEAK 1
#include <cryptopp/md5.h>
#include <cryptopp/sha.h>

namespace igh {
namespace {

template <class Algorithm>
std::array<std::uint8_t, Algorithm::DIGESTSIZE> digest_with(std::string_view message) {
    thread_local Algorithm algorithm;
    std::array<std::uint8_t, Algorithm::DIGESTSIZE> bytes{};
    algorithm.CalculateDigest(bytes.data(), reinterpret_cast<CryptoPP::byte const*>(message.data()),
                              message.size());
    return bytes;
}

} // namespace

std::array<std::uint8_t, 16> md5::bytes(std::string_view message) {
    return digest_with<CryptoPP::Weak::MD5>(message);
}

std::array<char, 32> md5::operator()(std::string_view message) const {
    return to_hex(bytes(message));
}

std::array<std::uint8_t, 32> sha256::bytes(std::string_view message) {
    return digest_with<CryptoPP::SHA256>(message);
}

std::array<char, 64> sha256::operator()(std::string_view message) const {
    return to_hex(bytes(message));
}

std::string digest_128(std::string_view message) {
    return {sha256()(message).data(), 32};
}

} // namespace igh
