"""Randomness from a hash alone, so that it is the same on every machine. None of this may ever change."""

from hashlib import sha256, shake_256

_ROUNDS = 8


def stable_hash(*parts: str) -> int:
    """A 256-bit number that depends on each text and on their order."""
    encoded = (part.encode(errors="surrogatepass") for part in parts)
    return int.from_bytes(sha256(b"".join(b"%d:%b" % (len(part), part) for part in encoded)).digest())


class Shuffle:
    """An order of 0 .. size - 1 that is never written out: a Feistel network, walked until it is in range."""

    def __init__(self, size: int, *key: str) -> None:
        self.size = size
        self._key = stable_hash(*key).to_bytes(32)
        self._half = max(2, ((size - 1).bit_length() + 1) // 2)

    def __getitem__(self, position: int) -> int:
        if not 0 <= position < self.size:
            raise IndexError(position)
        number = self._mixed(position)
        while number >= self.size:
            number = self._mixed(number)
        return number

    def _mixed(self, number: int) -> int:
        mask, length = (1 << self._half) - 1, (self._half + 7) // 8
        left, right = number >> self._half, number & mask
        for turn in range(_ROUNDS):
            noise = shake_256(self._key + bytes([turn]) + right.to_bytes(length)).digest(length)
            left, right = right, left ^ (int.from_bytes(noise) & mask)
        return left << self._half | right
