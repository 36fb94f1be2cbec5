import hashlib
from collections import Counter

import pytest

from solgen.classroom.shuffle import Shuffle, stable_hash


def test_the_hash_is_sha256_of_the_texts_and_their_lengths():
    assert stable_hash("2026", "é") == int(hashlib.sha256("4:20262:é".encode()).hexdigest(), 16)
    assert stable_hash("ab", "c") != stable_hash("a", "bc")


@pytest.mark.parametrize("size", [1, 2, 3, 16, 17, 1000])
def test_every_number_comes_once(size):
    assert sorted(Shuffle(size, "key")) == list(range(size))


def test_the_order_never_changes():
    # Released records and seeds depend on these figures.
    assert list(Shuffle(10, "2026", "p1")) == [2, 1, 3, 9, 5, 7, 0, 4, 8, 6]
    assert Shuffle(10**30, "2026", "p1")[12345] == 455327762624454711043141301110


def test_each_number_comes_first_about_equally_often():
    firsts = Counter(Shuffle(5, str(key))[0] for key in range(1000))
    assert all(150 < firsts[number] < 250 for number in range(5))
