// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Payments} from "../../shared/Payments.sol";
import {Module, Role} from "../Module.sol";

/// @notice Sells new tokens to anyone at a fixed price, through the token's `mint(to, amount, data)`.
/// @dev Assumes 18 decimals. Stored at erc7201:countersign.SaleModule.
contract SaleModule layout at 0x930123f1196cbca23623f596ccd3edf417a5d51ac5ab8739831036817a903200 is Module {
    /// @param price Of one whole token, in the currency's base units.
    /// @param available How much is still for sale.
    /// @param perWallet The most that one payer may have bought in all of this token's sales, or zero for no limit.
    /// @param endsAt The last second of the sale, or zero for none.
    struct Sale {
        uint256 price;
        address currency;
        address recipient;
        uint256 available;
        uint256 perWallet;
        uint64 startsAt;
        uint64 endsAt;
    }

    Sale private _sale;
    mapping(address payer => uint256) public boughtBy;

    event SaleSet(Sale sale);
    event TokensSold(address indexed payer, address indexed to, uint256 amount, address currency, uint256 total);

    error SaleRecipientInvalid(address recipient);
    error SaleCurrencyInvalid(address currency);
    error SaleWindowInvalid(uint256 startsAt, uint256 endsAt);
    error SaleNotOpen(uint256 startsAt, uint256 endsAt);
    error SaleSoldOut(uint256 available, uint256 amount);
    error SaleWalletLimit(uint256 perWallet, uint256 total);
    error SaleTermsNotAgreed(address currency, uint256 total);

    function setSale(Sale calldata sale) external {
        if (sale.recipient == address(0) || sale.recipient == address(this)) {
            revert SaleRecipientInvalid(sale.recipient);
        }
        if (sale.currency == address(this) || !Payments.isCurrency(sale.currency)) {
            revert SaleCurrencyInvalid(sale.currency);
        }
        if (sale.endsAt != 0 && sale.endsAt < sale.startsAt) revert SaleWindowInvalid(sale.startsAt, sale.endsAt);
        _sale = sale;
        emit SaleSet(sale);
    }

    /// @param data For a price in an ERC-20, `abi.encode(currency, total)`, so that a change of terms cannot take more
    /// than the payer agreed to. A native price is agreed to by the value sent.
    function beforeMintERC20(address to, uint256 amount, bytes calldata data) external payable {
        Sale memory sale = _sale;
        if (block.timestamp < sale.startsAt || (sale.endsAt != 0 && block.timestamp > sale.endsAt)) {
            revert SaleNotOpen(sale.startsAt, sale.endsAt);
        }
        if (amount > sale.available) revert SaleSoldOut(sale.available, amount);
        _sale.available = sale.available - amount;
        uint256 bought = (boughtBy[msg.sender] += amount);
        if (sale.perWallet != 0 && bought > sale.perWallet) revert SaleWalletLimit(sale.perWallet, bought);

        uint256 total = totalPriceOf(amount);
        emit TokensSold(msg.sender, to, amount, sale.currency, total);
        if (total == 0) return Payments.collectNothing();
        if (sale.currency != Payments.NATIVE && keccak256(data) != keccak256(abi.encode(sale.currency, total))) {
            revert SaleTermsNotAgreed(sale.currency, total);
        }
        Payments.collect(sale.currency, sale.recipient, total);
    }

    function getSale() external view returns (Sale memory) {
        return _sale;
    }

    function getModuleConfig() external pure override returns (ModuleConfig memory config) {
        config.requiredInterfaces = new bytes4[](1);
        config.requiredInterfaces[0] = type(IERC20).interfaceId;
        config.callbackFunctions = new CallbackFunction[](1);
        config.callbackFunctions[0] = CallbackFunction(this.beforeMintERC20.selector);
        config.fallbackFunctions = new FallbackFunction[](4);
        config.fallbackFunctions[0] = FallbackFunction(this.setSale.selector, Role.MINTER);
        config.fallbackFunctions[1] = FallbackFunction(this.getSale.selector, 0);
        config.fallbackFunctions[2] = FallbackFunction(this.totalPriceOf.selector, 0);
        config.fallbackFunctions[3] = FallbackFunction(this.boughtBy.selector, 0);
    }

    /// @notice Rounds up, so that a tiny order is never free.
    function totalPriceOf(uint256 amount) public view returns (uint256) {
        return Math.mulDiv(amount, _sale.price, 1e18, Math.Rounding.Ceil);
    }
}
