// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {IModTransfer} from "../Hooks.sol";
import {TotemMod} from "../TotemMod.sol";
import {TotemsLibrary} from "../TotemsLibrary.sol";

/// @notice Refuses a transfer or mint that leaves its recipient above a cap. The creator, the totem's minters and
/// accounts that the creator exempts, such as pools, have none. Whoever is above the cap can still send.
contract WalletCapMod is TotemMod, IModTransfer {
    mapping(bytes32 key => uint256) private _caps;
    mapping(bytes32 key => mapping(address account => bool)) private _exempt;

    event CapSet(bytes32 indexed tickerBytes, uint256 cap);
    event ExemptSet(bytes32 indexed tickerBytes, address indexed account, bool exempt);

    error WalletCapExceeded(address account, uint256 balance, uint256 cap);

    constructor(address hub, address payable seller) TotemMod(hub, seller) {}

    /// @param cap Base units. There is no cap until this is called, and the creator can change it at any time.
    function setup(string memory ticker, uint256 cap) external onlyCreator(ticker) onlyLicensed(ticker) {
        (bool valid, string memory reason) = canSetup(ticker, cap);
        // solhint-disable-next-line gas-custom-errors
        require(valid, reason);
        bytes32 key = TotemsLibrary.tickerToBytes(ticker);
        _caps[key] = cap;
        emit CapSet(key, cap);
    }

    function setExempt(
        string memory ticker,
        address account,
        bool exempt
    ) external onlyCreator(ticker) onlyLicensed(ticker) {
        bytes32 key = TotemsLibrary.tickerToBytes(ticker);
        _exempt[key][account] = exempt;
        emit ExemptSet(key, account, exempt);
    }

    /// @dev Needs no licence check: only a licensed totem can have a cap.
    function onTransfer(
        string memory ticker,
        address from,
        address to,
        uint256 amount,
        string calldata
    ) external view onlyTotems {
        uint256 cap = _caps[keccak256(bytes(ticker))];
        if (cap == 0 || amount == 0 || from == to) return;
        uint256 balance = TotemsLibrary.getBalance(totemsContract, ticker, to);
        if (balance > cap && !isExempt(ticker, to)) revert WalletCapExceeded(to, balance, cap);
    }

    function isSetupFor(string calldata ticker) external view override returns (bool) {
        return capOf(ticker) != 0;
    }

    function capOf(string memory ticker) public view returns (uint256) {
        return _caps[TotemsLibrary.tickerToBytes(ticker)];
    }

    function isExempt(string memory ticker, address account) public view returns (bool) {
        return
            _exempt[TotemsLibrary.tickerToBytes(ticker)][account] ||
            account == TotemsLibrary.getCreator(totemsContract, ticker) ||
            TotemsLibrary.isMinter(totemsContract, ticker, account);
    }

    function canSetup(string memory, uint256 cap) public pure returns (bool valid, string memory reason) {
        return cap == 0 ? (false, "The cap must be more than zero.") : (true, "");
    }
}
