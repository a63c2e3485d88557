// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";

/// @notice A proof on secp256k1 that `gamma` is the secret key of `pk` times the input's point, in Chainlink's layout.
/// @dev The witnesses are results of curve arithmetic, which costs far less to check than to do.
/// @param seed The request's pre-seed.
/// @param uWitness The address of `c * pk + s * G`.
/// @param zInv The inverse of the fifth power of `sHashWitness.x - cGammaWitness.x`.
struct VrfProof {
    uint256[2] pk;
    uint256[2] gamma;
    uint256 c;
    uint256 s;
    uint256 seed;
    address uWitness;
    uint256[2] cGammaWitness;
    uint256[2] sHashWitness;
    uint256 zInv;
}

using VrfProofLib for VrfProof global;

library VrfProofLib {
    /// @dev The field's size and the group's order.
    uint256 private constant P = 2 ** 256 - 2 ** 32 - 977;
    uint256 private constant N = 2 ** 256 - 0x14551231950b75fc4402da1732fc9bebf;

    error VrfProofInvalid();

    /// @dev The one output that the key has for this input. Reverts unless the proof shows that.
    function outputFor(VrfProof memory proof, uint256 input) internal view returns (uint256) {
        uint256[2] memory point = _hashToCurve(proof.pk, input);
        if (!_witnessesHold(proof, point)) revert VrfProofInvalid();
        uint256[2] memory v = _add(proof.cGammaWitness, proof.sHashWitness, proof.zInv);
        bytes32 challenge = keccak256(abi.encodePacked(uint256(2), point, proof.pk, proof.gamma, v, proof.uWitness));
        if (uint256(challenge) != proof.c) revert VrfProofInvalid();
        return uint256(keccak256(abi.encode(3, proof.gamma)));
    }

    /// @dev Rehashes until it finds an x of the curve, and takes the even y.
    function _hashToCurve(uint256[2] memory pk, uint256 input) private view returns (uint256[2] memory point) {
        uint256 x = uint256(keccak256(abi.encode(1, pk, input)));
        while (true) {
            uint256 y = Math.modExp(_ySquared(x), (P + 1) / 4, P);
            point = [x, y % 2 == 0 ? y : P - y];
            if (_isOnCurve(point)) break;
            x = uint256(keccak256(abi.encode(x)));
        }
    }

    function _witnessesHold(VrfProof memory proof, uint256[2] memory point) private pure returns (bool) {
        return
            _isOnCurve(proof.pk) &&
            _isOnCurve(proof.gamma) &&
            _isOnCurve(proof.cGammaWitness) &&
            _isOnCurve(proof.sHashWitness) &&
            proof.s < N &&
            proof.uWitness != address(0) &&
            proof.uWitness == _addressOfSum(proof.c, proof.pk, proof.s) &&
            _addressOf(proof.cGammaWitness) == _addressOfSum(proof.c, proof.gamma, 0) &&
            _addressOf(proof.sHashWitness) == _addressOfSum(proof.s, point, 0);
    }

    /// @dev The address of `a * point + b * G`, or zero. `ecrecover` gives that of `(s * point - hash * G) / point.x`.
    function _addressOfSum(uint256 a, uint256[2] memory point, uint256 b) private pure returns (address) {
        uint256 x = point[0];
        bytes32 hash = bytes32((N - mulmod(b, x, N)) % N);
        return ecrecover(hash, uint8(27 + (point[1] % 2)), bytes32(x), bytes32(mulmod(a, x, N)));
    }

    /// @dev For two points with different x, which `zInv` proves.
    function _add(uint256[2] memory a, uint256[2] memory b, uint256 zInv) private pure returns (uint256[2] memory) {
        uint256 run = _less(b[0], a[0]);
        uint256 squared = mulmod(run, run, P);
        uint256 runInverse = mulmod(mulmod(squared, squared, P), zInv, P);
        if (zInv >= P || mulmod(run, runInverse, P) != 1) revert VrfProofInvalid();
        uint256 slope = mulmod(_less(b[1], a[1]), runInverse, P);
        uint256 x = _less(_less(mulmod(slope, slope, P), a[0]), b[0]);
        return [x, _less(mulmod(slope, _less(a[0], x), P), a[1])];
    }

    function _isOnCurve(uint256[2] memory point) private pure returns (bool) {
        return point[0] < P && point[1] < P && mulmod(point[1], point[1], P) == _ySquared(point[0]);
    }

    function _ySquared(uint256 x) private pure returns (uint256) {
        return addmod(mulmod(mulmod(x, x, P), x, P), 7, P);
    }

    function _less(uint256 a, uint256 b) private pure returns (uint256) {
        return addmod(a, P - b, P);
    }

    function _addressOf(uint256[2] memory point) private pure returns (address) {
        return address(uint160(uint256(keccak256(abi.encode(point)))));
    }
}
