// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

// Assembly is the only way to make a call without copying all that it returns.
// solhint-disable no-inline-assembly

/// @notice Runs calls in order, each within its own gas limit, so that one that fails spoils no other.
/// @dev Has no owner, state or value. Anyone can make it call anything: never give it tokens, an allowance or a role.
///
/// Calls are packed end to end, each as:
///   1 bit     whether a target follows; if not, it is that of the call before
///   23 bits   the length of the data
///   24 bits   the gas limit
///   20 bytes  the target, if one follows
///   the data
///
/// Any change to the code moves its CREATE2 address, and can void the bound in `gasForBatch`.
contract Batcher {
    struct Outcome {
        bool ok;
        uint256 gasUsed;
        bytes revertData;
    }

    uint256 private constant MAX_REVERT_BYTES = 256;
    /// @dev From the gas check to the callee's first step: a warm call, a cold EIP-7702 delegate, a few instructions.
    uint256 private constant CALL_COST = 3000;

    /// @dev Both events name the sender, as a target can run a batch of its own within the same receipt.
    event CallFailed(address indexed sender, uint256 index, bytes revertData);
    event BatchFinished(address indexed sender, uint256 calls);

    error BatchMalformed(uint256 offset);
    error BatchGasTooLow(uint256 index, uint256 gasLimit);
    /// @dev Never thrown: it is the revert data of a call to an address with no code.
    error TargetHasNoCode(address target);

    /// @notice Every call succeeded that has no `CallFailed`. Reverts if any call cannot be given its whole limit.
    function run(bytes calldata calls) external {
        uint256 index = 0;
        address to;
        // The index is below the length of the calldata.
        unchecked {
            for (uint256 offset = 0; offset < calls.length; ++index) {
                uint256 gasLimit;
                bytes calldata data;
                (to, gasLimit, data, offset) = _read(calls, offset, to);
                (bool ok, bytes memory revertData) = _attempt(index, to, gasLimit, data);
                if (!ok) emit CallFailed(msg.sender, index, revertData);
            }
        }
        emit BatchFinished(msg.sender, index);
    }

    /// @notice For `eth_call`: runs the calls as `run` does. From the first whose whole limit it cannot afford, it
    /// tries none, and leaves their `gasUsed` at zero.
    function simulate(bytes calldata calls) external returns (Outcome[] memory outcomes) {
        outcomes = new Outcome[](_count(calls));
        uint256 reserve = _simulationReserve(outcomes.length, calls.length);
        address to;
        uint256 offset = 0;
        for (uint256 index = 0; index < outcomes.length; ++index) {
            uint256 gasLimit;
            bytes calldata data;
            (to, gasLimit, data, offset) = _read(calls, offset, to);
            uint256 before = gasleft();
            if (before < _gasToGive(gasLimit) + reserve) break;
            (bool ok, bytes memory revertData) = _attempt(index, to, gasLimit, data);
            outcomes[index] = Outcome(ok, before - gasleft(), revertData);
        }
    }

    /// @dev Gas is checked before the call: afterwards, a starved call can look like any other failure.
    function _attempt(
        uint256 index,
        address to,
        uint256 gasLimit,
        bytes calldata data
    ) private returns (bool ok, bytes memory revertData) {
        if (to.code.length == 0) return (false, abi.encodeWithSelector(TargetHasNoCode.selector, to));
        uint256 input;
        assembly ("memory-safe") {
            input := mload(0x40)
            calldatacopy(input, data.offset, data.length)
        }
        if (gasleft() < _gasToGive(gasLimit)) revert BatchGasTooLow(index, gasLimit);
        assembly ("memory-safe") {
            ok := call(gasLimit, to, 0, input, data.length, 0, 0)
        }
        if (!ok) revertData = _truncatedReturnData();
    }

    function _truncatedReturnData() private pure returns (bytes memory data) {
        uint256 size;
        assembly ("memory-safe") {
            size := returndatasize()
        }
        data = new bytes(size < MAX_REVERT_BYTES ? size : MAX_REVERT_BYTES);
        assembly ("memory-safe") {
            returndatacopy(add(data, 32), 0, mload(data))
        }
    }

    function _read(
        bytes calldata calls,
        uint256 offset,
        address previous
    ) private pure returns (address to, uint256 gasLimit, bytes calldata data, uint256 next) {
        assembly ("memory-safe") {
            let head := calldataload(add(calls.offset, offset))
            gasLimit := and(shr(208, head), 0xffffff)
            to := previous
            next := add(offset, 6)
            if shr(255, head) {
                to := shr(96, shl(48, head))
                next := add(next, 20)
            }
            data.offset := add(calls.offset, next)
            data.length := and(shr(232, head), 0x7fffff)
            next := add(next, data.length)
        }
        if (next > calls.length) revert BatchMalformed(offset);
    }

    function _count(bytes calldata calls) private pure returns (uint256 count) {
        for (uint256 offset = 0; offset < calls.length; ++count) (, , , offset) = _read(calls, offset, address(0));
    }

    /// @dev What must be left for a callee to get `gasLimit`, as a call keeps back a 64th (EIP-150).
    function _gasToGive(uint256 gasLimit) private pure returns (uint256) {
        // The limit has 24 bits.
        unchecked {
            return gasLimit + gasLimit / 63 + CALL_COST;
        }
    }

    /// @dev Enough to prepare and record one more call, and then to return every outcome at its largest. An outcome
    /// takes at most 32 words of memory, built and encoded.
    function _simulationReserve(uint256 count, uint256 callsLength) private pure returns (uint256) {
        uint256 words = 32 * count + callsLength / 32;
        return 10_000 + 1000 * count + 6 * words + (words * words) / 512;
    }
}
