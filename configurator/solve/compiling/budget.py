"""Work is counted in steps, not seconds, so that a refusal is the same on every machine."""


class OutOfStepsError(Exception):
    pass


class Budget:
    def __init__(self, steps: int) -> None:
        self._steps = steps

    def spend(self, steps: int) -> None:
        self._steps -= steps
        if self._steps < 0:
            raise OutOfStepsError
