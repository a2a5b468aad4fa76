"""The checks and remarks about the motor, in the order in which every procedure makes them."""

from configurator.sizing.checks import (
    catalogue_motors,
    installed_motor,
    locking,
    motor_fit,
    motor_strength,
)

CHECKS = (
    locking.braking,
    motor_fit.servo_input,
    motor_fit.dimensions,
    catalogue_motors.frame_for_power,
    motor_strength.motor_torque,
    catalogue_motors.standard_motor,
    installed_motor.direct_start,
    motor_strength.inertia_ratio,
)
REMARKS = (
    motor_strength.unknown_figures,
    catalogue_motors.motor_to_order,
    installed_motor.service_factor,
    installed_motor.run_up_note,
    locking.holding,
    installed_motor.chart,
)
