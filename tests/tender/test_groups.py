"""The tender of a station with unlike pumps and a control valve."""


def test_placeholder():
    pass
