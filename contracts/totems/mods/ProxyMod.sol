// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Strings} from "@openzeppelin/contracts/utils/Strings.sol";
import {IModBurn, IModMint, IModMinter, IModTransfer} from "../Hooks.sol";
import {IHub} from "../IHub.sol";
import {IMarket} from "../IMarket.sol";
import {ITotems} from "../ITotems.sol";
import {Payouts} from "../shared/Payouts.sol";
import {TotemMod} from "../TotemMod.sol";
import {TotemsLibrary} from "../TotemsLibrary.sol";
import {Hook, ModTerms, TotemMods} from "../Types.sol";

/// @notice Lets a totem's creator add and remove transfer, mint and burn mods after creation, so its holders trust
/// the creator with every rule that a mod could bring. It never adds to the supply.
contract ProxyMod is TotemMod, IModTransfer, IModMint, IModBurn, IModMinter {
    mapping(bytes32 key => mapping(Hook => address[])) private _mods;

    event ModAdded(bytes32 indexed tickerBytes, address indexed mod, Hook[] hooks);
    event ModRemoved(bytes32 indexed tickerBytes, address indexed mod);

    error CantUseCreatedHook();
    error UnknownHook();
    error ModNotEnabledForMint();
    error InvalidAddressLength();
    error InvalidHexCharacter();
    error NoFeeRequired();
    error ModAlreadyAdded(address mod, Hook hook);
    error ModNotAdded(address mod);
    error ProxyNotOnHook(Hook hook);
    error StockNotHandedOut(uint256 left);

    constructor(address hub, address payable seller) TotemMod(hub, seller) {}

    /// @notice Takes `getAddCost` and refunds the rest. The referrer gets the whole base fee.
    function addMod(
        string memory ticker,
        Hook[] memory hooks,
        address mod,
        address payable referrer
    ) external payable onlyCreator(ticker) onlyLicensed(ticker) {
        if (hooks.length == 0) revert IMarket.NoHooksSpecified();
        bytes32 key = TotemsLibrary.tickerToBytes(ticker);
        ModTerms memory terms = _termsOf(mod);
        for (uint256 i = 0; i < hooks.length; ++i) {
            _checkRuns(ticker, hooks[i]);
            if ((terms.hookBits >> uint8(hooks[i])) & 1 == 0) revert ITotems.ModDoesntSupportHook(mod, hooks[i]);
            address[] storage list = _mods[key][hooks[i]];
            if (mod == address(this) || _has(list, mod)) revert ModAlreadyAdded(mod, hooks[i]);
            list.push(mod);
        }
        emit ModAdded(key, mod, hooks);

        if (!TotemsLibrary.hasLicense(totemsContract, ticker, mod)) _buyLicence(key, mod, terms, referrer);
        else if (msg.value != 0) revert NoFeeRequired();
    }

    /// @notice Takes a mod off every hook. The others keep their order, and the licence stays paid.
    function removeMod(string memory ticker, address mod) external onlyCreator(ticker) {
        bytes32 key = TotemsLibrary.tickerToBytes(ticker);
        bool found;
        for (uint256 hook = uint256(Hook.Mint); hook <= uint256(Hook.Transfer); ++hook) {
            if (_remove(_mods[key][Hook(hook)], mod)) found = true;
        }
        if (!found) revert ModNotAdded(mod);
        emit ModRemoved(key, mod);
    }

    /// @notice Mints through the added mod whose address is the memo. That mod is first sent `amount` of the proxy's
    /// stock, or what is left, and must hand all of it out.
    function mint(string memory ticker, address minter, uint256 amount, string memory memo) external payable onlyHub {
        address mod = _addressIn(memo);
        if (!_has(_listOf(ticker, Hook.Mint), mod)) revert ModNotEnabledForMint();
        uint256 before = TotemsLibrary.getBalance(totemsContract, ticker, mod);
        uint256 sent = Math.min(amount, TotemsLibrary.getBalance(totemsContract, ticker, address(this)));
        if (sent != 0) TotemsLibrary.transfer(totemsContract, ticker, mod, sent, "");

        IModMinter(mod).mint{value: msg.value}(ticker, minter, amount, memo);
        uint256 held = TotemsLibrary.getBalance(totemsContract, ticker, mod);
        if (held > before) revert StockNotHandedOut(held - before);
    }

    function onTransfer(
        string memory ticker,
        address from,
        address to,
        uint256 amount,
        string memory memo
    ) external onlyHub {
        address[] memory mods = _listOf(ticker, Hook.Transfer);
        for (uint256 i = 0; i < mods.length; ++i) IModTransfer(mods[i]).onTransfer(ticker, from, to, amount, memo);
    }

    function onMint(
        string memory ticker,
        address minter,
        uint256 amount,
        uint256 payment,
        string memory memo
    ) external onlyHub {
        address[] memory mods = _listOf(ticker, Hook.Mint);
        for (uint256 i = 0; i < mods.length; ++i) IModMint(mods[i]).onMint(ticker, minter, amount, payment, memo);
    }

    function onBurn(string memory ticker, address owner, uint256 amount, string memory memo) external onlyHub {
        address[] memory mods = _listOf(ticker, Hook.Burn);
        for (uint256 i = 0; i < mods.length; ++i) IModBurn(mods[i]).onBurn(ticker, owner, amount, memo);
    }

    /// @notice The mods that it runs for a totem, in order. The last two lists are always empty.
    function getMods(string memory ticker) external view returns (TotemMods memory mods) {
        mapping(Hook => address[]) storage lists = _mods[TotemsLibrary.tickerToBytes(ticker)];
        (mods.transfer, mods.mint, mods.burn) = (lists[Hook.Transfer], lists[Hook.Mint], lists[Hook.Burn]);
    }

    /// @notice The mod's price and the hub's base fee, or nothing if the totem already has its licence.
    function getAddCost(string memory ticker, address mod, address referrer) external view returns (uint256) {
        if (TotemsLibrary.hasLicense(totemsContract, ticker, mod)) return 0;
        return _termsOf(mod).price + IHub(totemsContract).getFee(referrer);
    }

    function isSetupFor(string calldata) external pure override returns (bool) {
        return true;
    }

    function _buyLicence(bytes32 key, address mod, ModTerms memory terms, address referrer) private {
        IHub(totemsContract).setLicenseFromProxy(key, mod);
        uint256 fee = IHub(totemsContract).getFee(referrer);
        Payouts.charge(terms.price + fee);
        Payouts.pay(terms.seller, terms.price);
        Payouts.pay(referrer, fee);
    }

    function _remove(address[] storage list, address mod) private returns (bool found) {
        for (uint256 i = 0; i < list.length; ++i) {
            if (found) list[i - 1] = list[i];
            else found = list[i] == mod;
        }
        if (found) list.pop();
    }

    /// @dev Refuses a hook that the hub never calls the proxy for, where a paid mod would silently do nothing.
    function _checkRuns(string memory ticker, Hook hook) private view {
        if (hook == Hook.Created) revert CantUseCreatedHook();
        if (hook == Hook.TransferOwnership) revert UnknownHook();
        if (hook == Hook.Mint && TotemsLibrary.isMinter(totemsContract, ticker, address(this))) return;
        TotemMods memory own = TotemsLibrary.getTotem(totemsContract, ticker).mods;
        address[] memory list = hook == Hook.Transfer ? own.transfer : (hook == Hook.Mint ? own.mint : own.burn);
        if (!_has(list, address(this))) revert ProxyNotOnHook(hook);
    }

    function _listOf(string memory upperTicker, Hook hook) private view returns (address[] memory) {
        return _mods[keccak256(bytes(upperTicker))][hook];
    }

    function _termsOf(address mod) private view returns (ModTerms memory) {
        return IMarket(IHub(totemsContract).marketContract()).termsOf(mod);
    }

    function _has(address[] memory list, address mod) private pure returns (bool) {
        for (uint256 i = 0; i < list.length; ++i) if (list[i] == mod) return true;
        return false;
    }

    function _addressIn(string memory memo) private pure returns (address) {
        if (bytes(memo).length != 40 && bytes(memo).length != 42) revert InvalidAddressLength();
        (bool parsed, address mod) = Strings.tryParseAddress(memo);
        if (!parsed) revert InvalidHexCharacter();
        return mod;
    }
}
