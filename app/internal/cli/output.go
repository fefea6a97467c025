package cli

import (
	"encoding/json"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"covertlab/app/internal/atomicfile"
	"covertlab/plots"
)

// print writes a result to standard output.
func (p Program) print(result []byte) error {
	if _, err := p.Stdout.Write(result); err != nil {
		return fmt.Errorf("cannot write the result: %w", err)
	}
	return nil
}

func (p Program) printJSON(result json.Marshaler) error {
	text, err := json.MarshalIndent(result, "", "  ")
	if err != nil {
		return err
	}
	return p.print(append(text, '\n'))
}

// save writes a result to the file at path, or to standard output for "-".
func (p Program) save(path string, result []byte) error {
	if path == standardStream {
		return p.print(result)
	}
	return atomicfile.Write(path, result)
}

func addJSONFlag(cmd *cobra.Command, asJSON *bool) {
	cmd.Flags().BoolVar(asJSON, "json", false, "print JSON instead of a table")
}

// addUnitFlag gives cmd the flag --unit, and sets unit to its default.
func addUnitFlag(cmd *cobra.Command, unit *plots.RateUnit) {
	*unit = plots.Bits
	cmd.Flags().Var((*unitFlag)(unit), "unit", "show rates in `bits|nats` per channel use; JSON is always in nats")
	completeFlag(cmd, "unit", cobra.FixedCompletions([]string{string(plots.Bits), string(plots.Nats)}, cobra.ShellCompDirectiveNoFileComp))
}

type unitFlag plots.RateUnit

func (u *unitFlag) String() string { return string(*u) }
func (u *unitFlag) Type() string   { return "unit" }

func (u *unitFlag) Set(text string) error {
	unit := plots.RateUnit(strings.TrimSuffix(strings.ToLower(text), "s") + "s")
	if unit != plots.Bits && unit != plots.Nats {
		return fmt.Errorf("use %s or %s", plots.Bits, plots.Nats)
	}
	*u = unitFlag(unit)
	return nil
}
