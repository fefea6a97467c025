package cli

import "testing"

func TestACountIsRefusedWithItsOwnRange(t *testing.T) {
	sweep := []string{"sweep", staticDefault, "--vary", "jammer.x", "--from", "-300", "--to", "-200"}
	for want, args := range map[string][]string{
		"steps: -2 is outside the range 2 to 1000000":     append(sweep, "--steps", "-2"),
		"drops: -1 is outside the range 0 to 100000":      append(sweep, "--drops", "-1"),
		"dpi: -300 is outside the range 36 to 2400":       append(sweep, "--dpi", "-300"),
		"trials: -5 is outside the range 1 to 2499900000": {"simulate", staticDefault, "--trials", "-5"},
		"--step counts from 1, but got -1":                {"figure", "polyblock", "--step", "-1"},
	} {
		runProgram(t, Program{}, "", args...).wantFailure(t, exitBadInput, want)
	}
}
