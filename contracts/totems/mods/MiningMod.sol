// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Payments} from "../../shared/Payments.sol";
import {TotemMod} from "../TotemMod.sol";
import {TotemsLibrary} from "../TotemsLibrary.sol";
import {MinterMod} from "./MinterMod.sol";

/// @notice Gives anyone a fixed amount for each mint, as often as they pay the gas, until its stock runs out.
contract MiningMod is MinterMod {
    mapping(bytes32 key => uint256) private _rates;

    event RateSet(bytes32 indexed tickerBytes, uint256 totemsPerMine);

    error MinedOut(string ticker);

    constructor(address hub, address payable seller) TotemMod(hub, seller) {}

    /// @param amount Base units for each mine. The creator can change it at any time.
    function setup(string memory ticker, uint256 amount) external onlyCreator(ticker) onlyLicensed(ticker) {
        (bool valid, string memory reason) = canSetup(ticker, amount);
        // solhint-disable-next-line gas-custom-errors
        require(valid, reason);
        bytes32 key = TotemsLibrary.tickerToBytes(ticker);
        _rates[key] = amount;
        emit RateSet(key, amount);
    }

    /// @dev Ignores the amount that was asked for. The last miner gets what is left.
    function mint(
        string memory ticker,
        address minter,
        uint256,
        string memory memo
    ) external payable onlyTotems onlyLicensed(ticker) onlySetup(ticker) {
        Payments.collectNothing();
        uint256 amount = Math.min(totemsPerMine(ticker), TotemsLibrary.mintable(totemsContract, ticker));
        if (amount == 0) revert MinedOut(ticker);
        TotemsLibrary.transfer(totemsContract, ticker, minter, amount, memo);
    }

    function isSetupFor(string calldata ticker) external view override returns (bool) {
        return totemsPerMine(ticker) != 0;
    }

    function totemsPerMine(string memory ticker) public view returns (uint256) {
        return _rates[TotemsLibrary.tickerToBytes(ticker)];
    }

    function canSetup(string memory, uint256 amount) public pure returns (bool valid, string memory reason) {
        return amount == 0 ? (false, "Each mine must give more than zero totems.") : (true, "");
    }
}
