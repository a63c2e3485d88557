// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {IModTransfer} from "../Hooks.sol";
import {TotemMod} from "../TotemMod.sol";
import {TotemsLibrary} from "../TotemsLibrary.sol";

/// @notice Lets a totem's creator stop and resume every transfer, and so every mint. Holders can still burn.
contract FreezerMod is TotemMod, IModTransfer {
    mapping(bytes32 key => bool) private _frozen;

    event FrozenSet(bytes32 indexed tickerBytes, bool frozen);

    error TotemFrozen(string ticker);

    constructor(address hub, address payable seller) TotemMod(hub, seller) {}

    function setFrozen(string memory ticker, bool frozen) external onlyCreator(ticker) onlyLicensed(ticker) {
        bytes32 key = TotemsLibrary.tickerToBytes(ticker);
        _frozen[key] = frozen;
        emit FrozenSet(key, frozen);
    }

    /// @dev Needs no licence check: only a licensed totem can be frozen.
    function onTransfer(string calldata ticker, address, address, uint256, string calldata) external view onlyTotems {
        if (_frozen[keccak256(bytes(ticker))]) revert TotemFrozen(ticker);
    }

    function isFrozen(string calldata ticker) external view returns (bool) {
        return _frozen[TotemsLibrary.tickerToBytes(ticker)];
    }

    function isSetupFor(string calldata) external pure override returns (bool) {
        return true;
    }
}
