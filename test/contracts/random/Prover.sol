// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {VrfProof} from "../../../contracts/random/VrfProof.sol";

/// @notice Makes proofs with the curve arithmetic in full, sharing no code with the verifier.
library Prover {
    uint256 internal constant P = 2 ** 256 - 2 ** 32 - 977;
    uint256 internal constant N = 0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141;
    uint256 private constant GX = 0x79be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798;
    uint256 private constant GY = 0x483ada7726a3c4655da4fbfc0e1108a8fd17b448a68554199c47d08ffb10d4b8;

    function publicKey(uint256 secret) internal view returns (uint256[2] memory) {
        return times([GX, GY], secret);
    }

    function prove(uint256 secret, uint256 input, uint256 nonce) internal view returns (VrfProof memory) {
        uint256[2] memory pk = publicKey(secret);
        return proveAs(pk, secret, times(pointOf(pk, input), secret), input, nonce);
    }

    /// @dev Honest but for `pk` and `gamma`, which it takes on trust. The witnesses are those that make the challenge
    /// come out right, so only the check of each witness can tell a lie.
    function proveAs(
        uint256[2] memory pk,
        uint256 secret,
        uint256[2] memory gamma,
        uint256 input,
        uint256 nonce
    ) internal view returns (VrfProof memory proof) {
        uint256[2] memory point = pointOf(pk, input);
        (proof.pk, proof.gamma) = (pk, gamma);
        proof.uWitness = address(uint160(uint256(keccak256(abi.encode(publicKey(nonce))))));
        uint256[2] memory v = times(point, nonce);
        proof.c = uint256(keccak256(abi.encodePacked(uint256(2), point, pk, gamma, v, proof.uWitness)));
        proof.s = addmod(nonce, N - mulmod(proof.c, secret, N), N);
        setWitnesses(proof, times(point, mulmod(proof.c, secret, N)), times(point, proof.s));
    }

    function setWitnesses(VrfProof memory proof, uint256[2] memory cGamma, uint256[2] memory sHash) internal view {
        (proof.cGammaWitness, proof.sHashWitness) = (cGamma, sHash);
        proof.zInv = _inverse(Math.modExp(addmod(sHash[0], P - cGamma[0], P), 5, P));
    }

    function pointOf(uint256[2] memory pk, uint256 input) internal view returns (uint256[2] memory) {
        uint256 x = uint256(keccak256(abi.encode(1, pk, input)));
        while (Math.modExp(_cubePlusSeven(x), (P - 1) / 2, P) != 1) x = uint256(keccak256(abi.encode(x)));
        uint256 y = Math.modExp(_cubePlusSeven(x), (P + 1) / 4, P);
        return [x, y % 2 == 0 ? y : P - y];
    }

    /// @dev Doubles and adds. Zeros stand for the point at infinity.
    function times(uint256[2] memory point, uint256 scalar) internal view returns (uint256[2] memory sum) {
        for (; scalar != 0; scalar >>= 1) {
            if (scalar & 1 == 1) sum = sum[1] == 0 ? point : plus(sum, point);
            point = plus(point, point);
        }
    }

    /// @dev Not for a point and its negative.
    function plus(uint256[2] memory a, uint256[2] memory b) internal view returns (uint256[2] memory) {
        uint256 slope =
            a[0] == b[0]
                ? mulmod(mulmod(3, mulmod(a[0], a[0], P), P), _inverse(mulmod(2, a[1], P)), P)
                : mulmod(addmod(b[1], P - a[1], P), _inverse(addmod(b[0], P - a[0], P)), P);
        uint256 x = addmod(mulmod(slope, slope, P), P - addmod(a[0], b[0], P), P);
        return [x, addmod(mulmod(slope, addmod(a[0], P - x, P), P), P - a[1], P)];
    }

    function _inverse(uint256 value) private view returns (uint256) {
        return Math.modExp(value, P - 2, P);
    }

    function _cubePlusSeven(uint256 x) private pure returns (uint256) {
        return addmod(mulmod(mulmod(x, x, P), x, P), 7, P);
    }
}
