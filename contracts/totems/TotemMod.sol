// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {ITotems} from "./ITotems.sol";
import {TotemsLibrary} from "./TotemsLibrary.sol";

/// @notice The base of a mod. One deployment serves every totem, so keep its state by ticker.
abstract contract TotemMod {
    // solhint-disable-next-line immutable-vars-naming
    address public immutable totemsContract;
    address payable private immutable _SELLER;

    error InvalidModEventOrigin();
    error NotCreator(address caller, address creator);
    error NotSetUp(string ticker);

    /// @dev The hub, or its proxy mod, which passes on the hooks of mods that were added later.
    modifier onlyTotems() {
        if (msg.sender != totemsContract) _checkProxy();
        _;
    }

    /// @dev For what must never run through the proxy mod, whose list a creator can change.
    modifier onlyHub() {
        if (msg.sender != totemsContract) revert InvalidModEventOrigin();
        _;
    }

    modifier onlyLicensed(string memory ticker) {
        TotemsLibrary.checkLicense(totemsContract, ticker, address(this));
        _;
    }

    modifier onlyCreator(string memory ticker) {
        _checkCreator(ticker, msg.sender);
        _;
    }

    modifier onlySetup(string memory ticker) {
        if (!this.isSetupFor(ticker)) revert NotSetUp(ticker);
        _;
    }

    constructor(address hub, address payable seller) {
        totemsContract = hub;
        _SELLER = seller;
    }

    /// @notice Who may publish the mod, and is paid for its licences.
    function getSeller() external view returns (address payable) {
        return _SELLER;
    }

    /// @notice Whether the totem's creator has run every required action.
    function isSetupFor(string calldata ticker) external view virtual returns (bool);

    function _checkCreator(string memory ticker, address caller) internal view {
        address creator = TotemsLibrary.getCreator(totemsContract, ticker);
        if (caller != creator) revert NotCreator(caller, creator);
    }

    function _checkProxy() private view {
        if (msg.sender != ITotems(totemsContract).getProxyMod()) revert InvalidModEventOrigin();
    }
}
