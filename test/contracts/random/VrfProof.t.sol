// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {VrfProof, VrfProofLib} from "../../../contracts/random/VrfProof.sol";
import {VM} from "../support/Vm.sol";
import {Prover} from "./Prover.sol";

contract VrfProofTest {
    uint256 private constant SECRET = 0x5ec2e7;
    uint256 private constant INPUT = 42;
    uint256 private constant NONCE = 7;

    VrfProof private honest;

    function setUp() public {
        honest = Prover.prove(SECRET, INPUT, NONCE);
    }

    function outputFor(VrfProof calldata proof, uint256 input) external view returns (uint256) {
        return VrfProofLib.outputFor(proof, input);
    }

    function testAKeyHasOneOutputForAnInputHoweverItIsProved() public view {
        uint256 output = this.outputFor(honest, INPUT);
        VM.assertEq(output, uint256(keccak256(abi.encode(3, honest.gamma))));
        VM.assertEq(this.outputFor(Prover.prove(SECRET, INPUT, NONCE + 1), INPUT), output);
    }

    /// @dev Among these are keys and points of either parity, and inputs that take several hashes to reach the curve.
    function testHonestProofsPassAndTheirOutputsDiffer() public view {
        uint256 previous;
        for (uint256 i = 1; i <= 8; ++i) {
            uint256 output = this.outputFor(Prover.prove(i, i * 1000, NONCE), i * 1000);
            VM.assertTrue(output != previous);
            previous = output;
        }
    }

    function testFuzzAProofIsForOneInput(uint256 input) public {
        VM.assume(input != INPUT);
        _refuse(honest, input);
    }

    function testFuzzNoBitOfAProofCanChange(uint8 word, uint8 bit) public {
        uint256[13] memory words = abi.decode(abi.encode(honest), (uint256[13]));
        word %= 13;
        // The seed is the coordinator's to check, and the word after it is an address.
        if (word == 6) word = 12;
        words[word] ^= 1 << (word == 7 ? bit % 160 : bit);
        _refuse(abi.decode(abi.encode(words), (VrfProof)), INPUT);
    }

    function testAProverCannotChooseItsOutputByLyingAboutEitherProduct() public {
        uint256[2] memory point = Prover.pointOf(honest.pk, INPUT);
        VrfProof memory proof = Prover.proveAs(honest.pk, SECRET, Prover.times(point, 99), INPUT, NONCE);
        _refuse(proof, INPUT);

        // Now the product with gamma is true, and the other makes up the difference.
        uint256 rest = addmod(NONCE, Prover.N - mulmod(proof.c, 99, Prover.N), Prover.N);
        Prover.setWitnesses(proof, Prover.times(proof.gamma, proof.c % Prover.N), Prover.times(point, rest));
        _refuse(proof, INPUT);
    }

    function testNobodyProvesForAKeyWithoutItsSecret() public {
        uint256[2] memory gamma = Prover.times(Prover.pointOf(honest.pk, INPUT), 99);
        _refuse(Prover.proveAs(honest.pk, 99, gamma, INPUT, NONCE), INPUT);
    }

    function testTrueWitnessesDoNotMakeUpForAWrongChallenge() public {
        VrfProof memory proof = honest;
        (proof.c, proof.s) = (5, 11);
        proof.uWitness = VM.addr(5 * SECRET + 11);
        uint256[2] memory sHash = Prover.times(Prover.pointOf(proof.pk, INPUT), 11);
        Prover.setWitnesses(proof, Prover.times(proof.gamma, 5), sHash);
        _refuse(proof, INPUT);
    }

    /// @dev `ecrecover` reads only the parity of y, while the output hashes all of it.
    function testAGammaOffTheCurveGivesNoSecondOutput() public {
        _refuse(Prover.proveAs(honest.pk, SECRET, [honest.gamma[0], honest.gamma[1] + 2], INPUT, NONCE), INPUT);
    }

    function _refuse(VrfProof memory proof, uint256 input) private {
        VM.expectRevert(abi.encodePacked(VrfProofLib.VrfProofInvalid.selector));
        this.outputFor(proof, input);
    }
}
