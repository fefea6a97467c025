package engine

// Method names a way to choose the transmit powers.
type Method string

// The methods.
const (
	Global Method = "global"
	POA    Method = "poa"
	SCA    Method = "sca"
	ES     Method = "es"
	AO     Method = "ao"
	Equal  Method = "equal"
	Exact  Method = "exact"
	Manual Method = "manual"
)

// Methods lists the methods of the regime, its default first.
func (r Regime) Methods() []Method {
	if r == FastVarying {
		return []Method{ES, AO, Equal, Exact, Manual}
	}
	return []Method{Global, POA, SCA, Equal, Exact, Manual}
}
