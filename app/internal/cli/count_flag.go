package cli

import (
	"math"
	"strconv"

	"github.com/spf13/cobra"

	"covertlab/engine"
)

// largestCount fits an int, and is exact in a float64.
const largestCount = min(math.MaxInt, 1e15)

// addCountFlag adds a flag for a whole number. It takes what a field takes, such
// as 1e5, and does not read 010 as octal. The range is left to whatever uses the
// number, so that a refusal gives the true one.
func addCountFlag(cmd *cobra.Command, count *int, name string, preset int, usage string) {
	*count = preset
	cmd.Flags().Var((*countFlag)(count), name, usage)
	completeFlag(cmd, name, cobra.NoFileCompletions)
}

type countFlag int

func (c *countFlag) String() string { return strconv.Itoa(int(*c)) }
func (c *countFlag) Type() string   { return "count" }

func (c *countFlag) Set(text string) error {
	value, err := engine.Field{Kind: engine.IntegerField, Min: -largestCount, Max: largestCount}.ParseNumber(text)
	if err != nil {
		return err
	}
	*c = countFlag(value)
	return nil
}
