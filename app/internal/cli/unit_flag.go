package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"covertlab/plots"
)

// addUnitFlag gives cmd the flag --unit, and sets unit to its default.
func addUnitFlag(cmd *cobra.Command, unit *plots.RateUnit) {
	addRateUnitFlag(cmd, unit, "unit", plots.Bits, "show rates in `bits|nats` per channel use; JSON is always in nats")
}

const noDataForUnit = "--data-unit has no effect without --data"

func addDataUnitFlag(cmd *cobra.Command, unit *plots.RateUnit) {
	addRateUnitFlag(cmd, unit, "data-unit", plots.Nats, "write the rates of --data in `nats|bits`")
}

func addRateUnitFlag(cmd *cobra.Command, unit *plots.RateUnit, name string, usual plots.RateUnit, usage string) {
	*unit = usual
	cmd.Flags().Var((*unitFlag)(unit), name, usage)
	completeFlag(cmd, name, completeWords(string(plots.Bits), string(plots.Nats)))
}

type unitFlag plots.RateUnit

func (u *unitFlag) String() string { return string(*u) }

func (u *unitFlag) Type() string { return "unit" }

func (u *unitFlag) Set(text string) error {
	unit := plots.RateUnit(strings.TrimSuffix(strings.ToLower(text), "s") + "s")
	if unit != plots.Bits && unit != plots.Nats {
		return fmt.Errorf("use %s or %s", plots.Bits, plots.Nats)
	}
	*u = unitFlag(unit)
	return nil
}
