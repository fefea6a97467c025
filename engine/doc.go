// Package engine computes covert rates for a transmitter that serves several
// receivers while a friendly jammer hides it from an adversary.
//
// The model is that of "Jamming Aided Covert Communication with Multiple
// Receivers" by Ke-Wen Huang, Hao Deng and Hui-Ming Wang. Positions are in
// metres, powers in dBm, and rates in nats per channel use.
package engine
